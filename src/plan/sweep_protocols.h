/* Rating candidates under the protocols that have a timing model. */
#ifndef PLAN_SWEEP_PROTOCOLS_H
#define PLAN_SWEEP_PROTOCOLS_H

#include "plan/sweep.h"

/* The scenario as an optimistic protocol sees it: only what the user or the format tied is a link.
 * It borrows the rest. */
Status sweep_loosen_ties(Pool *pool, const Scenario *scenario, Scenario *loose);

typedef struct {
    Planner *planner; /* for YAWNS; it lends its plans and its levels */
    const EventGraph *event_graph;
    const Protocol *protocol;
    const Candidates *candidates;
    Numbers optimism; /* the bounds to try; none for the default */
} ProtocolSweep;

/* Appends a row for each candidate and bound, or for threads one for each count. The rows and their
 * mappings live in `pool`. */
Status sweep_rate_protocols(Pool *pool, const ProtocolSweep *sweep, ScaleRows *rows);

#endif
