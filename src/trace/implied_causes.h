/* The causes of events in a trace that names none. Events with one time and one target form a run,
 * and an event comes of its source's run at its send time. */
#ifndef TRACE_IMPLIED_CAUSES_H
#define TRACE_IMPLIED_CAUSES_H

#include "trace/events.h"

/* By event: the first event of that run, or NONE. If the trace names its causes, it gives those.
 * `sending` is from sends_order. */
Status implied_causes_find(Pool *pool, const Trace *trace, const uint32_t *sending, size_t sends,
                           uint32_t **cause);

#endif
