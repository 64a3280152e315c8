/* Directories that a command works in, and the small files in them. */
#ifndef IO_DIRECTORY_H
#define IO_DIRECTORY_H

#include "base/word_list.h"

/* Makes a private directory in `parent`, or for NULL among the temporary files. It goes, with all
 * that it holds, when the pool is freed. The path is absolute. */
Status directory_temporary(Pool *pool, const char *parent, Diag *diag, const char **path);

/* Removes a directory and all that it holds, as far as it can. It follows no link. */
void directory_remove(const char *path);

/* Adds the files below a directory, which need not exist, by their paths from it. */
Status directory_files(Pool *pool, const char *path, Diag *diag, WordList *files);

/* All the bytes of a file in a directory, and a NUL. *bytes is NULL if it cannot be read. `size`
 * may be NULL. */
Status directory_read(Pool *pool, const char *path, const char *name, char **bytes, size_t *size);

/* The same, for a file of words that each end in a NUL. */
Status directory_read_words(Pool *pool, const char *path, const char *name, WordList *words);

#endif
