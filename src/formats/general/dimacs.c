/* DIMACS: "p KIND LPs edges", then "a" lines for arcs and "e" lines for undirected edges. */
#include "formats/general/readers.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"

#include <ctype.h>
#include <string.h>

bool dimacs_detect(const Text *text)
{
    const char *at = head_content(text->at, "cC");
    if (tolower((unsigned char)*at) != 'p' || !is_blank(at[1]))
        return false;
    at += 1 + strspn(at + 1, " \t");
    if (!isalpha((unsigned char)*at))
        return false;
    at += strcspn(at, " \t\n");
    at += strspn(at, " \t");
    at += strspn(at, "0123456789");
    return is_blank(*at) && is_digit(at[strspn(at, " \t")]);
}

static Status read_edge(Builder *builder, Table *table, bool directed)
{
    uint32_t source;
    uint32_t target;
    double weight;
    TRY(builder_numbered_id(builder, row_field(&table->row, 1), &source));
    TRY(builder_numbered_id(builder, row_field(&table->row, 2), &target));
    size_t column =
        table->row.count == 6 ? 4 : 3; /* a flow problem's: lower bound, capacity, cost */
    TRY(builder_weight_at(builder, table, column, &weight));
    if (table->row.count > 3)
        builder->weights = "the arcs";
    return builder_add_link(builder, source, target, weight, directed);
}

Status dimacs_read(Builder *builder)
{
    Table *table;
    TRY(builder_open_blanks(builder, &table));
    uint64_t stated = 0;
    uint64_t found = 0;
    for (;;) {
        char *line;
        TRY(text_content_line(builder->text, "cC", &line));
        if (!line)
            break;
        TRY(row_split(builder->text->pool, line, ROW_BLANKS, &table->row));
        const char *kind = row_field(&table->row, 0);
        bool sized = builder->ids == IDS_NUMBERED;
        if (!sized && words_among(kind, "p")) {
            TRY(builder_number(builder, row_field(&table->row, 2)));
            TRY(table_count(table, 3, "number of edges", LIMIT_EDGES, &stated));
        } else if (sized && words_among(kind, "a|e")) {
            TRY(read_edge(builder, table, words_among(kind, "a")));
            found++;
        } else if (!sized || !words_among(kind, "n|v|d|x")) {
            return FAIL_AT(builder->text,
                           "a line that starts with '%.20s' is out of place; DIMACS has one 'p' "
                           "line, then 'a' or 'e' lines",
                           kind);
        }
    }
    /* The colouring instances differ on whether an edge counts once or twice. */
    if (builder->listing == LISTING_BOTH_LISTED && (stated == 2 * found || 2 * stated == found))
        return STATUS_OK;
    return builder_check_count(builder, stated, found, "edges");
}
