/* Making the model's steady state that of a profile. */
#ifndef SCENARIO_PROFILE_FLOWS_H
#define SCENARIO_PROFILE_FLOWS_H

#include "scenario/scenario.h"

/* Replaces the graph's weights by flows that are the same both ways, and adds a self loop to each
 * LP. Each row then adds up to the LP's share of the profile's events, which is therefore its share
 * of the stationary distribution. An idle LP keeps a negligible share. O(edges). */
Status profile_set_flows(Scenario *scenario);

#endif
