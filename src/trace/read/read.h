/* Reading the events that a simulation executed, from files of any format. */
#ifndef TRACE_READ_READ_H
#define TRACE_READ_READ_H

#include "io/table/table.h"
#include "trace/events.h"
#include "trace/write.h"

typedef struct {
    const char *columns; /* of a CSV file, or NULL */
    Dialect dialect;
    Timebase timebase; /* what the options have settled */
    Text *text;        /* the first file, if it is open already and nothing of it is consumed */
    Sought *sought;    /* or NULL */
} TraceSpec;

/* Whether the file is in a trace format, and not a graph or a scenario. Rows with no header count
 * as a graph, unless they are the tail of a trace of ours. It consumes nothing. */
Status trace_is_trace(const Text *text, bool *is);

/* Reads the files of one run, in any of the formats in docs/trace-formats.md. */
Status trace_read(Pool *pool, const char *const *paths, size_t count, const TraceSpec *spec,
                  Diag *diag, Trace *trace);

#endif
