/* What the readers of traces share. */
#ifndef TRACE_READ_READER_H
#define TRACE_READ_READER_H

#include "io/table/table.h"
#include "trace/events.h"

/* What is subtracted from each time while it is still text. */
typedef struct {
    bool chosen;
    uint64_t whole; /* in seconds if the times have a unit */
    bool rounded;   /* some integer was too large for a double even so */
} Origin;

typedef struct Causes Causes;

typedef struct {
    Pool *pool; /* the trace's */
    Trace *trace;
    size_t capacity;
    Dialect dialect;
    uint64_t record; /* in a binary file; else 0 */
    Sought *sought;  /* or NULL */
    Origin origin;
    Causes *causes; /* NULL until an event has an id */
    size_t costs, cost_capacity;
    bool bare_costs;
    bool unexecuted; /* some event has no target */
} TraceReader;

/* Checks an event and adds it. A source that is empty or "-1" is none. So is a target of "-1", and
 * such an event is dropped once all are read. */
Status trace_add(TraceReader *reader, Text *text, const char *source, const char *target,
                 double sent, double time);

/* For the event that was added last. */
Status trace_add_cost(TraceReader *reader, float seconds);

#endif
