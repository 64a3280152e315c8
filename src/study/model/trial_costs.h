/* The costs of a simulator's parallel engine, from where the time went inside its trials. */
#ifndef STUDY_MODEL_TRIAL_COSTS_H
#define STUDY_MODEL_TRIAL_COSTS_H

#include "study/model/trials.h"

/* After trials_judge. Sets the recording's measured costs, and stores them in its directory. Trials
 * with more ranks than cores measure nothing. */
Status trial_costs_measure(Trials *trials, Diag *diag);

#endif
