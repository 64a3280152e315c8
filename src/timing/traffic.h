/* The events that cross between processors. */
#ifndef TIMING_TRAFFIC_H
#define TIMING_TRAFFIC_H

#include "scenario/scenario.h"
#include "timing/costs.h"

/* Per window. */
typedef struct {
    double remote, between_nodes; /* events; the second are among the first */
    double sending;               /* seconds, of the processor that spends most on it */
    double quiet; /* the share of the windows in which none is sent, where that is known */
} Traffic;

/* One pass over the edges serves this many mappings, since its cost is in waiting for memory. */
enum { TRAFFIC_LANES = 8 };

Status traffic_measure(const Scenario *scenario, const double *lp_events, const Costs *costs,
                       const Mapping *mappings, size_t count, Traffic *traffic);

#endif
