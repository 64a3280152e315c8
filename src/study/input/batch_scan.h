/* Finding the work of a batch. */
#ifndef STUDY_INPUT_BATCH_SCAN_H
#define STUDY_INPUT_BATCH_SCAN_H

#include "base/names.h"

/* It starts as {.pool = ..., .diag = ...}. */
typedef struct {
    Pool *pool;
    Diag *diag;
    Names found; /* scenarios and graphs, in natural order */
    Names named; /* those of them that the user named, which are taken whatever they hold */
    Names seen;  /* the real paths of the directories, and of the files that are claimed */
} BatchScan;

/* Finds everything below a directory. A file is taken as it is. */
Status batch_scan_add(BatchScan *scan, const char *path);

/* Notes that a scenario uses a file, or a directory of logs, which is then no case of its own.
 * `directory` and `path` may be NULL. */
Status batch_scan_mark_used(BatchScan *scan, const char *directory, const char *path);

/* What was found and not claimed, each once. Results, partitions, logs, traces and the like are
 * passed over, with a warning. */
Status batch_scan_finish(BatchScan *scan, Pool *pool, Names *paths);

#endif
