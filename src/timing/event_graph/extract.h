/* A script taken from a trace. */
#ifndef TIMING_EVENT_GRAPH_EXTRACT_H
#define TIMING_EVENT_GRAPH_EXTRACT_H

#include "timing/event_graph/event_graph.h"
#include "trace/recording.h"

/* The events from the warm-up on; of a long trace, a million from the middle. */
Status script_take(Pool *pool, const Recording *recording, Script *script);

#endif
