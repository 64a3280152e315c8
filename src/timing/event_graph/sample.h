/* An event graph drawn from a scenario's steady state. */
#ifndef TIMING_EVENT_GRAPH_SAMPLE_H
#define TIMING_EVENT_GRAPH_SAMPLE_H

#include "predict/steady.h"
#include "timing/event_graph/event_graph.h"

/* It follows the scenario's seed, and no mapping changes it. */
Status event_graph_sample(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                          EventGraph *event_graph);

#endif
