/* Where a file that the model writes really goes. In a trial it goes below the directory
 * EPHOLD_OUTPUTS, so that earlier results stay as they are. Under EPHOLD_RANK_FILES each rank has a
 * copy of its own, such as flows.rank1.xml. */
#ifndef EPHOLD_PRELOAD_DIVERT_H
#define EPHOLD_PRELOAD_DIVERT_H

#include <limits.h>
#include <stdbool.h>

typedef enum {
    DIVERT_READ,
    DIVERT_REPLACE,
    DIVERT_UPDATE /* the copy starts as what the file holds */
} DivertUse;

/* The path to use for `path`, which is relative to the descriptor `directory`: itself, or else the
 * absolute one that is put into `copy`. `caller` is an address in the code that asks. */
const char *divert(int directory, const char *path, DivertUse use, const void *caller,
                   char copy[static PATH_MAX]);

/* True in a trial, unless `caller` is MPI's or our own. */
bool divert_protects(const void *caller);

#endif
