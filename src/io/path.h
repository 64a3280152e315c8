/* File names and directories. */
#ifndef IO_PATH_H
#define IO_PATH_H

#include "base/pool.h"

/* `path` as seen from `directory`, which may be NULL. */
Status path_resolve(Pool *pool, const char *directory, const char *path, const char **resolved);

/* The directory that holds `path`, or NULL for the current one. */
Status path_directory(Pool *pool, const char *path, const char **directory);

/* An absolute path without links, "." or "..", also if its last parts do not exist yet. */
Status path_canonical(Pool *pool, const char *path, const char **canonical);

/* True if the extension, before any ".gz" or ".zst", is among the '|'-separated `extensions`. */
bool path_has_extension(const char *path, const char *extensions);

/* The paths of a directory's entries that are not hidden, in natural order: 2 before 10. */
Status path_list(Pool *pool, const char *directory, Diag *diag, const char ***paths, size_t *count);

bool path_exists(const char *path);
bool path_is_directory(const char *path);
bool path_is_standard_output(const char *path);

/* True for a regular file; false for a pipe, a device or NULL. */
bool path_is_file(const char *path);

/* True if both paths name one existing regular file. */
bool path_same_file(const char *a, const char *b);

#endif
