/* BRITE: "Nodes: ( n )" above "id x y ...", and "Edges: ( m )" above
 * "id a b length delay bandwidth AS AS type direction", with the delay in milliseconds. */
#include "formats/simulators/readers.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"

#include <stdlib.h>
#include <string.h>

enum { SOURCE = 1, TARGET = 2, DELAY = 4, DIRECTION = 9 };
enum { OPENING_LINES = 12 };

bool brite_detect(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    for (int i = 0; i < OPENING_LINES && head.count; i++, head_next(&head))
        if (words_among(head.field[0], "topology:|nodes:") && *head.field[1] == '(')
            return true;
    return false;
}

/* The number in the heading of a section. */
static uint64_t stated_count(const Row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const char *digits = strpbrk(row->field[i], "0123456789");
        if (digits)
            return strtoull(digits, NULL, 10);
    }
    return 0;
}

static Status read_edge(Builder *builder, const Row *row)
{
    Edge edge = PLAIN_EDGE;
    double delay;
    if (row->count <= DELAY)
        return FAIL_AT(builder->text, "the edge is cut short; write 'id a b length delay ...'");
    TRY(builder_ends(builder, row->field[SOURCE], row->field[TARGET], &edge));
    if (!number_parse(row->field[DELAY], &delay) || delay != -1) /* which stands for none */
        TRY(builder_delay(builder, row->field[DELAY], UNIT_MS, &edge.delay));
    return builder_add_oriented(builder, &edge, words_among(row_field(row, DIRECTION), "d"));
}

static Status refuse_missing(Builder *builder, const char *section)
{
    return FAIL_AT(builder->text,
                   "has no line '%s: ( N )', as BRITE writes; copy the file again if it was cut "
                   "short, or pass another --format",
                   section);
}

Status brite_read(Builder *builder)
{
    Row row = {0};
    builder->ids = IDS_KEYED;
    builder->delays = "the edges";
    do
        TRY(builder_next_row(builder, &row));
    while (row.count && !words_start(row.field[0], "Nodes:"));
    if (!row.count)
        return refuse_missing(builder, "Nodes");
    uint64_t stated = stated_count(&row);
    for (;;) {
        TRY(builder_next_row(builder, &row));
        if (!row.count)
            return refuse_missing(builder, "Edges");
        if (words_start(row.field[0], "Edges:"))
            break;
        TRY(builder_node(builder, row.field[0], NULL));
    }
    TRY(builder_check_count(builder, stated, builder->words.count, "nodes"));
    stated = stated_count(&row);
    for (uint64_t found = 0;; found++) {
        TRY(builder_next_row(builder, &row));
        if (!row.count)
            return builder_check_count(builder, stated, found, "edges");
        TRY(read_edge(builder, &row));
    }
}
