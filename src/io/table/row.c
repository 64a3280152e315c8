/* Splitting a line at its separator, and finding a column by its heading. */
#include "io/table/row.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/words.h"
#include "io/table/heading.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool ends_field(char c, char separator)
{
    return !c || c == separator || (separator == ROW_BLANKS && c == '\t');
}

static char *skip_padding(char *at, char separator)
{
    while (is_blank(*at) && (*at != separator || separator == ROW_BLANKS))
        at++;
    return at;
}

/* The quote that closes the one at `open`, if a field ends there. */
static char *closing_quote(char *open, char separator)
{
    for (char *at = open + 1; (at = strchr(at, *open)); at++) {
        if (at[1] == *open)
            at++;
        else if (ends_field(at[1], separator) ||
                 ends_field(*skip_padding(at + 1, separator), separator))
            return at;
    }
    return NULL;
}

/* Moves the quoted text over its opening quote, and returns its new end. */
static char *unquote(char *open, const char *close)
{
    char quote = *open;
    char *out = open;
    for (const char *at = open + 1; at < close; at++) {
        *out++ = *at;
        at += *at == quote && at[1] == quote;
    }
    return out;
}

/* Finds where the field at `at` stops, and where its text ends. */
static char *scan_field(char *at, char separator, Row *row, char **end)
{
    char *close = *at == '"' || *at == '\'' ? closing_quote(at, separator) : NULL;
    row->unclosed = row->unclosed || (*at == '"' && !close);
    char *stop = close ? close : at;
    if (*at == '{' && row->width >= 2 && strrchr(at, '}'))
        stop = strrchr(at, '}');
    while (!ends_field(*stop, separator)) {
        if (*stop == '#' && row->width >= 2 && is_blank(stop[-1]) && is_blank(stop[1]))
            *stop = '\0';
        else
            stop++;
    }
    *end = close ? unquote(at, close) : stop;
    while (*end > at && is_blank((*end)[-1]))
        --*end;
    return stop;
}

Status row_split(Pool *pool, char *line, char separator, Row *row)
{
    row->count = row->width = 0;
    row->unclosed = false;
    for (bool more = true; more;) {
        char *at = skip_padding(line, separator);
        if (separator == ROW_BLANKS && (!*at || (*at == '#' && row->width >= 2)))
            break;
        char *end;
        char *stop = scan_field(at, separator, row, &end);
        more = *stop != '\0';
        *end = '\0';
        RESERVE(pool, row->field, row->capacity, row->width + 1);
        while (is_blank(*at))
            at++;
        row->field[row->width++] = at;
        if (*at)
            row->count = row->width;
        line = stop + 1;
    }
    return STATUS_OK;
}

/* Past the quoted field at `open`, or NULL if it does not end properly before `limit` bytes. */
static const char *past_quoted(const char *open, const char *separators, ptrdiff_t limit)
{
    const char *at = open + 1;
    for (; *at && at - open < limit && (*at != '"' || at[1] == '"'); at++)
        at += *at == '"';
    if (*at != '"' || at - open >= limit)
        return NULL;
    at += 1 + strspn(at + 1, " ");
    return *at == '\n' || strchr(separators, *at) ? at : NULL;
}

size_t row_length(const char *text, const char *separators)
{
    const char *at = text;
    for (bool starts_field = true; *at && *at != '\n';) {
        const char *past = starts_field && *at == '"'
                               ? past_quoted(at, separators, LIMIT_RECORD_BYTES - (at - text))
                               : NULL;
        starts_field = strchr(separators, *at) || (starts_field && *at == ' ');
        at = past ? past : at + 1;
    }
    return (size_t)(at - text);
}

size_t row_find(const Row *row, const char *names)
{
    bool timed = *names == *ROW_TIME;
    for (names += timed; *names;) {
        char name[32];
        size_t length = strcspn(names, "|");
        snprintf(name, sizeof name, "%.*s", (int)length, names);
        for (size_t column = 0; column < row->count; column++)
            if ((timed ? heading_among : words_among)(row->field[column], name))
                return column;
        names += length + (names[length] == '|');
    }
    return NO_COLUMN;
}

size_t row_choose(const Row *header, const char *choice)
{
    for (size_t column = 0; header && column < header->count; column++)
        if (strcasecmp(header->field[column], choice) == 0)
            return column;
    uint64_t number;
    return number_parse_count(choice, &number) && number ? (size_t)number - 1 : NO_COLUMN;
}
