/* Refusing a scenario whose run would never get past one instant. */
#ifndef SIM_STANDSTILL_H
#define SIM_STANDSTILL_H

#include "scenario/scenario.h"

/* Fails if an event can reach LPs that it cannot leave, and among which no hop takes time.
 * O(edges). */
Status standstill_check(const Scenario *scenario, Diag *diag);

#endif
