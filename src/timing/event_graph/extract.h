/* An event graph taken from a trace. */
#ifndef TIMING_EVENT_GRAPH_EXTRACT_H
#define TIMING_EVENT_GRAPH_EXTRACT_H

#include "timing/event_graph/event_graph.h"
#include "trace/recording.h"

/* The events from the warm-up on; of a long trace, a million from the middle. */
Status event_graph_extract(Pool *pool, const Recording *recording, EventGraph *event_graph);

#endif
