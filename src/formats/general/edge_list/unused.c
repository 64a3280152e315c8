/* Warning of the columns of an edge list that look like delays or ties, and are not read so. */
#include "formats/general/edge_list/unused.h"

#include "formats/builder/attribute.h"
#include "io/table/time.h"

static bool looks_like_delays(const Table *table, const Row *header, size_t column)
{
    const char *field = row_field(&table->sample[table->sample_count - 1], column);
    return table_is_time(field) &&
           (!table_is_number(field) ||
            (header && attribute_mentions_delay(row_field(header, column))));
}

static void warn_of_delays(const ReadSpec *spec, const Table *table, const EdgeLayout *layout)
{
    for (size_t column = 0; column < layout->width; column++) {
        if (column == layout->source || column == layout->target ||
            (column == layout->weight && !spec->ignore_weights) ||
            !looks_like_delays(table, layout->header, column))
            continue;
        diag_warn(table->text->diag,
                  "%s: column %zu looks like delays, and is not used; if they are the links', pass "
                  "--delay-column %zu",
                  table->text->name, column + 1, column + 1);
        return;
    }
}

static void warn_of_ties(const Table *table, const Row *header)
{
    size_t column = row_find(header, "tied|tie|nocut");
    if (column != NO_COLUMN)
        diag_warn(table->text->diag,
                  "%s: the column '%.40s' is not used; to tie a link, write no in a column 'cut'",
                  table->text->name, row_field(header, column));
}

void edge_unused_warn(const ReadSpec *spec, const Table *table, const EdgeLayout *layout)
{
    bool timed = layout->delay != NO_COLUMN;
    if (!timed && table->sample_count && !spec->delay_column && !spec->ignore_delays)
        warn_of_delays(spec, table, layout);
    if (timed && layout->header && layout->cut == NO_COLUMN)
        warn_of_ties(table, layout->header);
}
