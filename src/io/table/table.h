/* Rows and columns on top of Text: the separator, comments, headers and numbers. */
#ifndef IO_TABLE_TABLE_H
#define IO_TABLE_TABLE_H

#include "io/table/number.h"
#include "io/table/state.h"
#include "io/table/time.h"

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

/* Moves past opening rows that hold words, for a table that holds only numbers or times. */
Status table_skip_titles(Table *table, size_t column);

/* The last of those rows, or NULL. */
const Row *table_title(const Table *table, size_t column);

/* Moves past one row that is not data, with a warning that quotes it. */
Status table_skip(Table *table, const char *what);

/* True if some field passes table_is_number. */
bool table_has_numbers(const Row *row);

#endif
