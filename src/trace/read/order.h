/* Putting a trace's LPs and events in order, with its costs, causes and ties in step. */
#ifndef TRACE_READ_ORDER_H
#define TRACE_READ_ORDER_H

#include "trace/events.h"

/* Drops the events whose target is NONE. What they caused has no cause then. */
Status order_drop_unexecuted(Trace *trace);

/* Numbers the LPs as a graph would, without those that no event mentions. */
Status order_lps(Pool *pool, Trace *trace);

/* Gives LP i the number place[i], in the events and the ties. */
void order_renumber(Trace *trace, const uint32_t *place);

/* Equal events keep their order. */
Status order_events(Trace *trace);

#endif
