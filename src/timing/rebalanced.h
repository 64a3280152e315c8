/* Replaying a recording under YAWNS while the balancer moves its LPs. See docs/phases.md. */
#ifndef TIMING_REBALANCED_H
#define TIMING_REBALANCED_H

#include "timing/costs.h"
#include "trace/recording.h"

typedef struct {
    double seconds; /* of the windows after the warm-up, and of all the migrations */
    double migrations;
} RebalancedRun;

/* The run starts from the scenario's mapping, and keeps its lookahead. With an infinite period
 * nothing moves. O(events + periods * LPs log LPs). */
Status rebalanced_replay(const Recording *recording, const Scenario *mapped, const Costs *costs,
                         double period, RebalancedRun *run);

#endif
