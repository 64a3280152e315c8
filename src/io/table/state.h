/* A table that is being read: what table.c fills in, and number.c takes numbers from. */
#ifndef IO_TABLE_STATE_H
#define IO_TABLE_STATE_H

#include "base/words.h"
#include "io/table/row.h"
#include "io/text.h"

typedef enum { DECIMAL_AUTO, DECIMAL_POINT, DECIMAL_COMMA } Decimal;
typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } Header;

/* What the user has settled. {0} detects everything. */
typedef struct {
    Decimal decimal;
    Header header;
    Setting encoding; /* of files that are not Unicode */
} Dialect;

enum { TABLE_SAMPLE_ROWS = 200, TABLE_TITLE_ROWS = 8 };

typedef struct {
    Text *text;
    Dialect dialect;
    char separator;
    Row row;      /* the current one; its count is 0 after the last */
    bool unended; /* the file ends in that row, with no line end */

    /* A look ahead at the start of the file, for deciding what its columns are. */
    Row sample[TABLE_SAMPLE_ROWS];
    size_t sample_count;
    char *comments[TABLE_SAMPLE_ROWS]; /* those before the first row, without their mark */
    size_t comment_count;
    Row comment_header; /* the last of them, split like a row */

    bool hash_names;  /* names start with '#', so only "# " starts a comment */
    Decimal evidence; /* what numbers in the file have shown so far */
} Table;

#endif
