/* The mean virtual time of a hop, by which a run sizes its length, its queue and its optimism. */
#ifndef SIM_STEP_H
#define SIM_STEP_H

#include "scenario/scenario.h"

/* An estimate, on which no event depends. O(edges). */
Status step_estimate(const Scenario *scenario, double *step);

#endif
