/* Program text, settings, matrices and measurements that would pass for edges. */
#include "formats/general/edge_list/shape.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

/* "key: value", "key = value", "a -> b", "block {" or "statement x;". An IPv6 address may end in
 * two colons. */
static bool has_syntax(const Row *row)
{
    static const char *const marks[] = {"=", ":", "-", "->", "--", "<->", "<-->", "=>", "{", "}"};
    for (size_t i = 0; i < 2 && i < row->count; i++) {
        const char *field = row->field[i];
        size_t length = strlen(field);
        for (size_t m = 0; m < COUNT_OF(marks); m++)
            if (strcmp(field, marks[m]) == 0)
                return true;
        if (length > 1 && strchr(":=;{", field[length - 1]) && !strstr(field, "::") &&
            (field[length - 1] != '=' || length % 4)) /* base64 */
            return true;
    }
    return false;
}

/* Words of a sentence, in rows of unequal length. */
static bool is_prose(const Row *row)
{
    return row->count > 4 && !table_has_numbers(row) && !strchr(row->field[2], '{');
}

static bool is_fraction(const char *field)
{
    double value;
    return number_parse(field, &value) && isfinite(value) && value != floor(value);
}

static bool has_fraction_as_end(const Row *row)
{
    return is_fraction(row_field(row, 0)) || is_fraction(row_field(row, 1));
}

static bool is_numbers(const Row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (!table_is_number(row->field[i]))
            return false;
    return true;
}

static size_t count_rows(const Table *table, bool (*test)(const Row *))
{
    size_t count = 0;
    for (size_t i = 0; i < table->sample_count; i++)
        count += test(&table->sample[i]);
    return count;
}

static bool is_ragged(const Table *table)
{
    for (size_t i = 1; i < table->sample_count; i++)
        if (table->sample[i].count != table->sample[0].count)
            return true;
    return false;
}

/* The names along the top come again down the side. */
static bool is_named_matrix(const Table *table)
{
    const Row *top = table->sample;
    if (table->sample_count < 3 || table->sample[1].width < 3 ||
        table->sample[1].width - top->width > 1)
        return false;
    size_t side = table->sample[1].width - 1;
    size_t corner = top->width - side;
    if (table->sample_count != side + 1 && side < TABLE_SAMPLE_ROWS / 10)
        return false;
    for (size_t i = 0; i < side && i + 1 < table->sample_count; i++)
        if (strcmp(row_field(top, corner + i), row_field(&table->sample[i + 1], 0)) != 0)
            return false;
    return !*top->field[0] || !table_has_numbers(top);
}

/* Three edges with weights are square too, so they need the zeros of a diagonal. */
static bool may_be_matrix(const Table *table)
{
    size_t side = table->sample[0].count;
    if (side < 3 || is_ragged(table) || count_rows(table, is_numbers) < table->sample_count ||
        (table->sample_count != side && side < TABLE_SAMPLE_ROWS / 10))
        return false;
    double value = 0;
    for (size_t i = 0; side == 3 && i < side; i++)
        if (!number_parse(table->sample[i].field[i], &value) || value != 0)
            return false;
    return true;
}

Status edge_shape_check(const Table *table)
{
    const Text *text = table->text;
    size_t half = table->sample_count / 2;
    if (!table->sample_count)
        return STATUS_OK;
    if (count_rows(table, has_syntax) > half ||
        (table->separator == ROW_BLANKS && is_ragged(table) && count_rows(table, is_prose) > half))
        return FAIL_INPUT(text->diag,
                          "%s: is in no format that is read, and its lines are not 'source target "
                          "[weight]'; write one edge on each line, or pass --format edges if they "
                          "are",
                          text->name);
    if (is_named_matrix(table))
        return FAIL_INPUT(text->diag,
                          "%s: has the same names along the top and down the side, as an adjacency "
                          "matrix has; pass --format matrix, or --format edges",
                          text->name);
    if (may_be_matrix(table))
        diag_warn(text->diag,
                  "%s: is read as an edge list, but could be an adjacency matrix; pass --format "
                  "matrix, or --format edges",
                  text->name);
    else if (count_rows(table, has_fraction_as_end) > half + 1)
        diag_warn(text->diag,
                  "%s: its first two columns hold fractions, which are taken as the names of LPs; "
                  "if they are, pass --format edges",
                  text->name);
    return STATUS_OK;
}
