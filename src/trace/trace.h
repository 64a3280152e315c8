/* Reading the events that a simulation executed, from files of any format. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "base/table.h"
#include "trace/events.h"
#include "trace/write.h"

typedef struct {
    const char *columns; /* of a CSV file, or NULL */
    Dialect dialect;
} TraceSpec;

/* Reads the files of one run, in any of the formats in docs/traces.md. */
Status trace_read(Pool *pool, const char *const *paths, size_t count, const TraceSpec *spec,
                  Diag *diag, Trace *trace);

#endif
