/* Files that appear whole or not at all. */
#ifndef IO_OUTPUT_H
#define IO_OUTPUT_H

#include "base/pool.h"

#include <stdio.h>

typedef struct {
    FILE *file;
    const char *path;
    Diag *diag;
    char *target;    /* the path with links followed; NULL when writing straight to a device */
    char *temporary; /* the name that the data has just before it takes the target's */
    bool named;      /* a file of that name exists */
} Output;

/* Starts a file that stays invisible until output_commit; freeing the pool before then discards
 * it. "-" is standard output. Devices and pipes are written directly. */
Status output_open(Pool *pool, const char *path, Diag *diag, Output **output);

/* Each fails if writing there later is bound to, and changes nothing. */
Status output_probe(const char *path, Diag *diag);
Status output_probe_directory(const char *path, Diag *diag);

/* Fails if a write has failed, so that long jobs stop early on a full disk. */
Status output_check(Output *output);

/* Flushes the data to the disk and gives it its name. If its OutputEntry is implied, the file that
 * had the name is kept. */
Status output_commit(Output *output);

/* Creates a directory and its parents, unless they exist. */
Status output_directory(const char *path, Diag *diag);

/* Writes one field of a CSV file that we will read back, quoted if it needs to be. A name that a
 * spreadsheet would run as a formula, or a terminal would obey, is made inert. */
void output_csv_field(FILE *file, const char *text);

/* The field that output_csv_field writes for `text`, without quotes; valid UTF-8. */
void output_inert(const char *text, bool for_csv, char *inert, size_t size);

#endif
