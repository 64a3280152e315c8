/* ndnSIM, as its annotated-topology-reader.cpp reads it: "router" above "name city y x", and "link"
 * above "a b bandwidth metric delay queue", of which only the names are required. */
#include "formats/simulators/readers.h"

#include "formats/builder/nodes.h"
#include "formats/head.h"

#include <string.h>

enum { DELAY = 4, OPENING_LINES = 12 };

bool ndnsim_detect(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    for (int i = 0; i < OPENING_LINES && head.count; i++, head_next(&head))
        if (head.count == 1 && strcmp(head.field[0], "router") == 0)
            return true;
    return false;
}

/* Moves on, and sets *reached at the heading of `section`, which must come. */
static Status next_before(Builder *builder, const char *section, Row *row, bool *reached)
{
    TRY(builder_next_row(builder, row));
    *reached = row->count == 1 && strcmp(row->field[0], section) == 0;
    if (row->count)
        return STATUS_OK;
    return FAIL_AT(builder->text,
                   "has no line '%s', as ndnSIM requires; copy the file again if it was cut short, "
                   "or pass another --format",
                   section);
}

/* ndnSIM drops a link whose reverse it has. ns-3 takes a time without a unit as seconds. */
static Status read_link(Builder *builder, const Row *row, Names *seen)
{
    Edge edge = PLAIN_EDGE;
    TRY(builder_ends(builder, row->field[0], row_field(row, 1), &edge));
    if (builder_has_pair(seen, edge.target, edge.source))
        return STATUS_OK;
    TRY(builder_note_pair(builder, seen, edge.source, edge.target));
    if (row->count > DELAY)
        builder->delays = "the links";
    TRY(builder_delay(builder, row_field(row, DELAY), UNIT_S, &edge.delay));
    return builder_add_edge(builder, &edge);
}

Status ndnsim_read(Builder *builder)
{
    Row row = {0};
    Names seen = {0};
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    for (bool reached = false; !reached;)
        TRY(next_before(builder, "router", &row, &reached));
    for (bool reached = false; !reached;) {
        TRY(next_before(builder, "link", &row, &reached));
        if (!reached)
            TRY(builder_node(builder, row.field[0], NULL));
    }
    for (;;) {
        TRY(builder_next_row(builder, &row));
        if (!row.count)
            return STATUS_OK;
        TRY(read_link(builder, &row, &seen));
    }
}
