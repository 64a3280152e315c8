/* Times in a table: a number under the table's decimal mark, and a unit. */
#include "io/table/time.h"

#include "io/table/heading.h"
#include "io/table/number.h"
#include "io/text_time.h"

#include <math.h>
#include <stdio.h>

enum { LONGEST = 64 };

/* The word after the field's number, which goes to `number`; or NULL if the field is not such. */
static const char *split_unit(const char *field, char number[LONGEST])
{
    const char *word;
    size_t length = times_split(field, &word);
    if (!*word || length >= LONGEST)
        return NULL;
    snprintf(number, LONGEST, "%.*s", (int)length, field);
    return table_is_number(number) ? word : NULL;
}

bool table_is_time(const char *field)
{
    char number[LONGEST];
    const char *word = split_unit(field, number);
    return word ? times_unit_named(word) != UNIT_NONE : table_is_number(field);
}

Status table_time_unit(Table *table, const Row *header, size_t column, TimeUnit *unit)
{
    Diag *diag = table->text->diag;
    Status status = heading_unit(header ? row_field(header, column) : "", unit, diag);
    return diag_locate(diag, status, "%s: column %zu", table->text->name, column + 1);
}

Status table_written_time(Table *table, size_t column, TimeUnit implied, const char *what,
                          Time *time)
{
    char number[LONGEST];
    const char *word = split_unit(row_field(&table->row, column), number);
    time->unit = word ? times_unit_named(word) : implied;
    if (!word)
        return table_number(table, column, what, &time->value);
    char *field = table->row.field[column];
    if (!time->unit)
        return FAIL_AT(table->text, "the %s '%.40s' has the unknown unit '%.40s'; use " TIMES_UNITS,
                       what, field, word);
    table->row.field[column] = number;
    Status status = table_number(table, column, what, &time->value);
    table->row.field[column] = field;
    return status;
}

Status table_time(Table *table, size_t column, TimeUnit implied, const char *what,
                  Timebase *timebase, double *value)
{
    Time time;
    TRY(table_written_time(table, column, implied, what, &time));
    if (!(time.value >= 0 && isfinite(time.value)))
        return FAIL_AT(table->text, "the %s is %.40s; it must be finite and at least 0", what,
                       row_field(&table->row, column));
    return times_adopt_at(timebase, table->text, time, value);
}
