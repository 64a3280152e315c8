/* The settings that follow from the steady state: the default PDF's mean, and the population that
 * gives a rate of events. */
#ifndef STUDY_INPUT_EVENT_RATE_H
#define STUDY_INPUT_EVENT_RATE_H

#include "scenario/scenario.h"

/* `event_rate` is as in ScenarioSpec. It also refuses a scenario in which time cannot pass. */
Status event_rate_settle(Scenario *scenario, double event_rate, Diag *diag);

#endif
