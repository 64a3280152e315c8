/* A trace's events in the order in which they were sent. */
#ifndef TRACE_SENDS_H
#define TRACE_SENDS_H

#include "trace/events.h"

/* The indices of the events from one LP to another, by send time. The trace is by time. */
Status sends_order(Pool *pool, const Trace *trace, uint32_t **sending, size_t *count);

#endif
