/* The settings that follow from the steady state: the default PDF's mean, and the population that
 * gives a rate of events. */
#ifndef STUDY_INPUT_EVENT_RATE_H
#define STUDY_INPUT_EVENT_RATE_H

#include "predict/steady.h"

/* `event_rate` is as in ScenarioSpec. It also refuses a scenario in which time cannot pass. *solved
 * is the steady state, in the scenario's pool, or NULL if none was needed. */
Status event_rate_settle(Scenario *scenario, double event_rate, Diag *diag, const Steady **solved);

#endif
