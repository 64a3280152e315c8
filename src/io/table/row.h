/* Splitting one line into fields. */
#ifndef IO_TABLE_ROW_H
#define IO_TABLE_ROW_H

#include "base/pool.h"

/* The separator that stands for any run of spaces and tabs. */
#define ROW_BLANKS ' '

typedef struct {
    char **field; /* trimmed and unquoted; they point into the line */
    size_t count; /* without empty fields at the end */
    size_t width; /* with them */
    size_t capacity;
    bool unclosed; /* a quote was opened and not closed */
} Row;

/* Splits `line` in place. Quotes follow RFC 4180, a {dictionary} is one field, and from the
 * third field on a '#' after a blank starts a comment. */
Status row_split(Pool *pool, char *line, char separator, Row *row);

/* The length of the row at `text`: up to the first line end that no quoted field spans. A field
 * spans lines only by RFC 4180, between two of `separators`. */
size_t row_length(const char *text, const char *separators);

/* The field, or "" where the row is too short. */
static inline const char *row_field(const Row *row, size_t column)
{
    return column < row->count ? row->field[column] : "";
}

#define NO_COLUMN SIZE_MAX

/* Marks names as those of a time, whose heading may end in a unit: ROW_TIME "delay|latency". */
#define ROW_TIME "@"

/* The column whose field is among `names` (see words_among), earlier names first; or NO_COLUMN. */
size_t row_find(const Row *row, const char *names);

/* The column that the user means by a heading or by a number from 1; or NO_COLUMN.
 * `header` may be NULL. */
size_t row_choose(const Row *header, const char *choice);

#endif
