/* LPs that are pinned to a processor, or kept apart. */
#ifndef SCENARIO_CONSTRAINTS_H
#define SCENARIO_CONSTRAINTS_H

#include "scenario/scenario.h"

/* Makes room for them, unless that has been done. */
Status constraints_open(Scenario *scenario, const char *source);

/* Once the table has been read. A mapping that places only some LPs pins those. It fails, naming
 * the LPs, if the constraints contradict each other or a tie. */
Status constraints_settle(Scenario *scenario, const char *source, Diag *diag);

/* Fails if a whole mapping of several processors, from `place`, breaks one. */
Status constraints_check(const Scenario *scenario, const Mapping *mapping, const char *place,
                         Diag *diag);

#endif
