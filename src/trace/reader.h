/* What the readers of traces share. */
#ifndef TRACE_READER_H
#define TRACE_READER_H

#include "trace/trace.h"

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

/* `columns` may be NULL. */
Status trace_read_csv(TraceReader *reader, Text *text, const char *columns);
Status trace_read_json(TraceReader *reader, Text *text, const char *columns);
Status trace_read_ross(TraceReader *reader, Text *text);
Status trace_read_omnet(TraceReader *reader, Text *text);
bool trace_is_omnet(const Text *text);

#endif
