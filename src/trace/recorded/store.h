/* A recording's directory, which never loses a recording to one that fails. */
#ifndef TRACE_RECORDED_STORE_H
#define TRACE_RECORDED_STORE_H

#include "base/pool.h"

/* Below the directory: where a recording is made while an earlier one is there, and where that one
 * goes once the new one has succeeded. */
#define STORE_PARTIAL "partial"
#define STORE_EARLIER "earlier"

typedef struct {
    const char *directory;
    const char *target; /* where the recorder writes: an absolute path */
    bool has_earlier;
} Store;

/* Makes the directory, and locks it until the pool is freed. */
Status store_open(Pool *pool, const char *directory, Diag *diag, Store *store);

/* Makes what the recorder wrote the directory's recording. */
Status store_commit(const Store *store, Diag *diag);

/* Removes the target, if nothing was written to it. */
void store_abandon(const Store *store);

/* True if the directory holds that file. */
bool store_holds(const char *directory, const char *name);

#endif
