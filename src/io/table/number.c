/* Numbers in a table, whose decimal mark may be a point or a comma. */
#include "io/table/number.h"

#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { LONGEST = 400 };

/* True if `mark` groups the digits of `field` in threes, up to `decimal` or the end. */
static bool groups_thousands(const char *field, char mark, char decimal)
{
    field += *field == '-' || *field == '+';
    size_t lead = strspn(field, "0123456789");
    if (lead < 1 || lead > 3 || *field == '0' || field[lead] != mark)
        return false;
    for (field += lead; *field == mark; field += 4)
        if (strspn(field + 1, "0123456789") != 3)
            return false;
    return !*field || *field == decimal;
}

static bool parse_under(const char *field, Decimal style, double *value)
{
    char decimal = style == DECIMAL_COMMA ? ',' : '.';
    char mark = style == DECIMAL_COMMA ? '.' : ',';
    for (const char *other = " '"; *other; other++)
        if (groups_thousands(field, *other, decimal))
            mark = *other;
    if (strlen(field) >= LONGEST ||
        (strchr(field, mark) && !groups_thousands(field, mark, decimal)))
        return false;
    char plain[LONGEST];
    char *out = plain;
    for (; *field; field++)
        if (*field != mark)
            *out++ = (char)(*field == decimal ? '.' : *field);
    *out = '\0';
    return number_parse(plain, value);
}

bool table_is_number(const char *field)
{
    double value;
    return (parse_under(field, DECIMAL_POINT, &value) ||
            parse_under(field, DECIMAL_COMMA, &value)) &&
           isfinite(value);
}

/* The mark that the column's first rows prove, by a number that only one mark can read. */
static Decimal sample_evidence(const Table *table, size_t column)
{
    for (size_t i = 0; i < table->sample_count; i++) {
        const char *field = row_field(&table->sample[i], column);
        double value;
        bool point = parse_under(field, DECIMAL_POINT, &value);
        if (point != parse_under(field, DECIMAL_COMMA, &value))
            return point ? DECIMAL_POINT : DECIMAL_COMMA;
    }
    return DECIMAL_AUTO;
}

/* Both marks read the field, differently: "1,234" or "1.234". */
static Status settle_mark(Table *table, size_t column, const char *what, Decimal *style)
{
    const char *field = table->row.field[column];
    if (table->evidence == DECIMAL_AUTO)
        table->evidence = sample_evidence(table, column);
    *style = table->evidence;
    if (*style != DECIMAL_AUTO)
        return STATUS_OK;
    /* Files with semicolons come from places where a point groups thousands. */
    if (strchr(field, ',') || table->separator == ';')
        return FAIL_AT(table->text,
                       "the %s in the %s '%.40s' may mark decimals or thousands; pass --decimal "
                       "comma or --decimal point",
                       strchr(field, ',') ? "comma" : "point", what, field);
    *style = table->evidence = DECIMAL_POINT;
    return STATUS_OK;
}

static Status detect_mark(Table *table, size_t column, const char *what, Decimal *style)
{
    const char *field = table->row.field[column];
    *style = DECIMAL_POINT;
    if (!strpbrk(field, ".,"))
        return STATUS_OK;
    double value;
    bool point = parse_under(field, DECIMAL_POINT, &value);
    bool comma = parse_under(field, DECIMAL_COMMA, &value);
    if (point && comma)
        return settle_mark(table, column, what, style);
    *style = comma ? DECIMAL_COMMA : DECIMAL_POINT;
    if (!point && !comma)
        return STATUS_OK;
    if (table->evidence != DECIMAL_AUTO && table->evidence != *style)
        return FAIL_AT(table->text,
                       "the %s '%.40s' has another decimal mark than the numbers above it; use one "
                       "mark throughout, and name it with --decimal",
                       what, field);
    table->evidence = *style;
    return STATUS_OK;
}

Status table_number(Table *table, size_t column, const char *what, double *value)
{
    const char *field = row_field(&table->row, column);
    if (!*field)
        return FAIL_AT(table->text, "the %s in column %zu is missing; complete or remove the row",
                       what, column + 1);
    Decimal style = table->dialect.decimal;
    bool points =
        style == DECIMAL_POINT || (style == DECIMAL_AUTO && table->evidence == DECIMAL_POINT);
    if ((points || number_is_integer(field)) && number_parse(field, value))
        return STATUS_OK;
    if (style == DECIMAL_AUTO)
        TRY(detect_mark(table, column, what, &style));
    if (!parse_under(field, style, value))
        return FAIL_AT(table->text, "the %s '%.40s' is not a number; correct it", what, field);
    return STATUS_OK;
}

Status table_count(Table *table, size_t column, const char *what, uint64_t limit, uint64_t *value)
{
    double real;
    TRY(table_number(table, column, what, &real));
    if (!(real >= 0 && real <= (double)limit) || real != floor(real))
        return FAIL_AT(table->text, "the %s is %g; it must be a whole number from 0 to %" PRIu64,
                       what, real, limit);
    *value = (uint64_t)real;
    return STATUS_OK;
}
