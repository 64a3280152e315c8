/* Giving a scenario the loads of its profile. */
#ifndef STUDY_INPUT_PROFILED_H
#define STUDY_INPUT_PROFILED_H

#include "predict/steady.h"

/* Follows event_rate_settle, whose *steady it replaces. It moves the initial events to where the
 * steady state has them, and sets the grains. Each LP's share of the work is then the profile's,
 * and the work comes to 1 for each of the profile's events. */
Status profiled_settle(Scenario *scenario, const ScenarioSpec *spec, Diag *diag,
                       const Steady **steady);

#endif
