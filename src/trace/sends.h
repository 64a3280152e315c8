/* A trace's events in the order in which they were sent. */
#ifndef TRACE_SENDS_H
#define TRACE_SENDS_H

#include "trace/events.h"

/* Lists the events that have a source, by send time. The trace is by time, and `sending` has
 * room for all its events. Within a parallel region, idle threads help. */
Status sends_order(const Trace *trace, uint32_t *sending, size_t *count);

#endif
