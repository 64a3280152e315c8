/* Rows and columns on top of Text: the separator, comments, headers and numbers. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/row.h"
#include "base/text.h"

typedef enum { DECIMAL_AUTO, DECIMAL_POINT, DECIMAL_COMMA } Decimal;
typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } Header;

/* What the user has settled. {0} detects everything. */
typedef struct {
    int decimal; /* a Decimal */
    int header;  /* a Header */
} Dialect;

enum { TABLE_SAMPLE_ROWS = 200, TABLE_TITLE_ROWS = 8 };

typedef struct {
    Text *text;
    Dialect dialect;
    char separator;
    Row row; /* the current one; its count is 0 after the last */

    /* A look ahead at the start of the file, for deciding what its columns are. */
    Row sample[TABLE_SAMPLE_ROWS];
    size_t sample_count;
    char *comments[TABLE_SAMPLE_ROWS]; /* those before the first row, without their mark */
    size_t comment_count;
    Row comment_header; /* the last of them, split like a row */

    bool hash_names;  /* names start with '#', so only "# " starts a comment */
    Decimal evidence; /* what numbers in the file have shown so far */
} Table;

/* Detects the separator. Everything lives in the text's pool. */
Status table_open(Text *text, Dialect dialect, Table **table);

/* Opens the file too. */
Status table_open_path(Pool *pool, const char *path, Dialect dialect, Diag *diag, Table **table);

/* Moves to the next row that is neither blank nor a comment. */
Status table_next(Table *table);

/* Looks for a header that has a column for each of `required`, a NULL-terminated list of
 * arguments to row_find: in the first rows, then in the last opening comment. If there is one,
 * moves past it and any title above it. Otherwise *header is NULL. */
Status table_header(Table *table, const char *const *required, const Row **header);

/* Moves past opening rows that hold words, for a table that holds only numbers. */
Status table_skip_titles(Table *table, size_t column);

/* Moves past one row that is not data, with a warning that quotes it. */
Status table_skip(Table *table, const char *what);

/* True if the field reads as a number under either decimal mark. */
bool table_is_number(const char *field);
bool table_has_numbers(const Row *row);

/* A field of the current row as a number, which may be negative or not finite. `what` names it
 * in a message. */
Status table_number(Table *table, size_t column, const char *what, double *value);

/* The same for a finite number of at least 0, and for a whole one of at most `limit`. */
Status table_amount(Table *table, size_t column, const char *what, double *value);
Status table_count(Table *table, size_t column, const char *what, uint64_t limit, uint64_t *value);

#endif
