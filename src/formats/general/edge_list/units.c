/* Units that stand in a field of their own, apart from their delay or heading. */
#include "formats/general/edge_list/units.h"

#include "formats/builder/attribute.h"

#include <string.h>

/* The fields lie in one line, in order, so the second moves up to the first. */
static void join(Row *row, size_t column)
{
    char *end = row->field[column] + strlen(row->field[column]);
    memmove(end + 1, row->field[column + 1], strlen(row->field[column + 1]) + 1);
    *end = ' ';
    row->count--;
    row->width--;
    memmove(&row->field[column + 1], &row->field[column + 2],
            (row->width - column - 1) * sizeof *row->field);
}

void edge_units_join(const Table *table, Row *row, size_t column, size_t width)
{
    if (table->separator == ROW_BLANKS && column != NO_COLUMN && row->count > width &&
        table_is_number(row_field(row, column)) && times_unit_named(row_field(row, column + 1)))
        join(row, column);
}

/* The column of the delays, if the row is a header that has one; or NO_COLUMN. */
static size_t join_heading(Row *row, const char *choice)
{
    if (table_has_numbers(row))
        return NO_COLUMN;
    size_t column = choice ? row_choose(row, choice) : row_find(row, ROW_TIME DELAY_NAMES);
    if (column >= row->count)
        return NO_COLUMN;
    const char *next = row_field(row, column + 1);
    if (*next == '(' || *next == '[')
        join(row, column);
    return column;
}

void edge_units_join_sample(Table *table, const char *choice)
{
    if (table->separator != ROW_BLANKS)
        return;
    Row *header = &table->comment_header;
    size_t column = join_heading(header, choice);
    for (size_t i = 0; i < table->sample_count && i <= TABLE_TITLE_ROWS; i++) {
        size_t found = join_heading(&table->sample[i], choice);
        header = found == NO_COLUMN ? header : &table->sample[i];
        column = found == NO_COLUMN ? column : found;
    }
    size_t width = column == NO_COLUMN ? 0 : header->count;
    if (column == NO_COLUMN && choice)
        column = row_choose(NULL, choice);
    for (size_t i = 0; i < table->sample_count; i++)
        edge_units_join(table, &table->sample[i], column, width);
}

size_t edge_units_column(const Table *table, const Row *header)
{
    size_t column = row_find(header, "delayunit|latencyunit|timeunit|unit|units");
    for (size_t i = 0; i < table->sample_count; i++)
        if (times_unit_named(row_field(&table->sample[i], column)))
            return column;
    return NO_COLUMN;
}

Status edge_units_read(const Table *table, size_t column, TimeUnit *unit)
{
    const char *word = row_field(&table->row, column);
    if (!*word)
        return STATUS_OK;
    *unit = times_unit_named(word);
    if (!*unit)
        return FAIL_AT(table->text, "the delay has the unknown unit '%.40s'; use " TIMES_UNITS,
                       word);
    return STATUS_OK;
}
