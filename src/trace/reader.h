/* What the readers of traces share. */
#ifndef TRACE_READER_H
#define TRACE_READER_H

#include "base/table.h"
#include "trace/events.h"

typedef struct {
    Pool *pool; /* the trace's */
    Trace *trace;
    size_t capacity;
    Dialect dialect;
    uint64_t record; /* in a binary file; else 0 */
} TraceReader;

/* Checks an event and adds it. A source that is empty or "-1" is none. */
Status trace_add(TraceReader *reader, Text *text, const char *source, const char *target,
                 double sent, double time);

#endif
