/* The bytes of a file or of standard input, inflated if they are in gzip or zstd. */
#ifndef IO_SOURCE_H
#define IO_SOURCE_H

#include "base/pool.h"

typedef struct Source Source;

/* "-" is standard input. `name` is for messages. The pool closes the source. */
Status source_open(Pool *pool, const char *path, const char *name, Diag *diag, Source **source);

/* Reads `size` bytes, or fewer only at the end. */
Status source_read(Source *source, char *bytes, size_t size, size_t *got);

#endif
