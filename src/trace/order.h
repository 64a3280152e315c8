/* Putting a trace's LPs and events in order, with its costs, causes and ties in step. */
#ifndef TRACE_ORDER_H
#define TRACE_ORDER_H

#include "trace/events.h"

/* Drops the events whose target is NONE. What they caused has no cause then. */
Status order_drop_unexecuted(Trace *trace);

/* Numbers the LPs as a graph would, without those that no event mentions. */
Status order_lps(Pool *pool, Trace *trace);

/* O(count) if the events are by time already. */
Status order_events(Trace *trace);

#endif
