/* Reading a profile of either kind. */
#ifndef SCENARIO_PROFILE_READ_H
#define SCENARIO_PROFILE_READ_H

#include "scenario/scenario.h"

/* Sets scenario->profile. Some LP has work, and each that has work has events. */
Status profile_read(Scenario *scenario, const Setting *file, Dialect dialect, Diag *diag);

#endif
