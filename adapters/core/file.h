/* Files that appear whole or not at all, and what is written into them. */
#ifndef EPHOLD_CORE_FILE_H
#define EPHOLD_CORE_FILE_H

#include "session.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    FILE *stream;
    char path[PATH_MAX];
    char part[PATH_MAX + 32]; /* its name just before it takes `path` */
    bool named;               /* a file of that name exists */
} File;

/* Each of these three is false, with errno set, if it fails. Where the file system allows, the file
 * has no name before the commit, so that a killed run leaves nothing of it. */
bool file_open(File *file, const char *directory, const char *name);
bool file_flush(File *file);
bool file_commit(File *file);

/* Drops it, unless it was committed. It accepts {0}. */
void file_close(File *file);

/* These are several times faster than printf, and follow no locale. Each writes `after` too. */
void file_put_count(FILE *stream, uint64_t count, char after);
void file_put_real(FILE *stream, double real, char after);
void file_put_tick(FILE *stream, const TickScale *scale, Tick tick, char after);

/* "send_time_ns", or "send_time" if there is no unit. */
void file_put_heading(FILE *stream, const char *name, const TickScale *scale, char after);

void file_put_json_string(FILE *stream, const char *text);

#endif
