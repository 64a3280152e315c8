/* Inet: "nodes links", then "id x y" for each node, then "a b length" for each link. */
#include "formats/simulators/readers.h"

#include "base/number.h"
#include "formats/builder/nodes.h"
#include "formats/head.h"

#include <string.h>

/* A spreadsheet may have saved it with commas or semicolons. */
static char separator_of(const Text *text)
{
    Head head;
    head_open(&head, text, HEAD_BLANKS);
    const char *mark = strpbrk(head.field[0], ",;");
    return mark ? *mark : (char)ROW_BLANKS;
}

/* An edge list may start with its counts too, but its sources do not run 0, 1, 2 ... with more
 * rows to follow. Where the head shows too little, a path is told by its targets. */
bool inet_detect(const Text *text)
{
    Head head;
    char separators[] = {' ', '\t', separator_of(text), '\0'};
    head_open(&head, text, separators);
    uint64_t nodes = head_integer(&head, 0);
    if (!head_is_integers(&head, 2) || nodes < 2)
        return false;
    uint64_t links = head_integer(&head, 1);
    uint64_t rows = 0;
    uint64_t steps = 0;
    for (; head_next(&head); rows++) {
        if (rows < nodes && (head.count != 3 || head_integer(&head, 0) != rows))
            return false;
        steps += rows < nodes && head_integer(&head, 1) == rows + 1;
    }
    if (text->ended)
        return rows > nodes && rows != links;
    return 2 * steps < (rows < nodes ? rows : nodes);
}

static Status check_row(Builder *builder, const Row *row, size_t least, const char *form)
{
    if (row->count >= least && row->count <= 3)
        return STATUS_OK;
    return FAIL_AT(builder->text,
                   "is not '%s', as Inet has here; correct it, or pass --format edges if the file "
                   "is an edge list",
                   form);
}

Status inet_read(Builder *builder)
{
    Row row = {0};
    uint64_t nodes;
    uint64_t links;
    char separator = separator_of(builder->text);
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    TRY(builder_next_row_at(builder, separator, &row));
    if (!number_parse_count(row_field(&row, 0), &nodes) ||
        !number_parse_count(row_field(&row, 1), &links))
        return FAIL_AT(builder->text, "does not start with 'nodes links', as Inet's output does; "
                                      "correct it, or pass another --format");
    for (uint64_t i = 0; i < nodes; i++) {
        TRY(builder_next_row_at(builder, separator, &row));
        TRY(check_row(builder, &row, 3, "id x y"));
        TRY(builder_node(builder, row.field[0], NULL));
    }
    for (uint64_t found = 0;; found++) {
        Edge edge = PLAIN_EDGE;
        TRY(builder_next_row_at(builder, separator, &row));
        if (!row.count)
            return builder_check_count(builder, links, found, "links in Inet's format");
        TRY(check_row(builder, &row, 2, "a b length"));
        TRY(builder_ends(builder, row.field[0], row.field[1], &edge));
        TRY(builder_third_field(builder, &row, &edge));
        TRY(builder_add_edge(builder, &edge));
    }
}
