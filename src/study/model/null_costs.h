/* What the waiting under null messages comes to, which no meter can split into its causes. */
#ifndef STUDY_MODEL_NULL_COSTS_H
#define STUDY_MODEL_NULL_COSTS_H

#include "study/model/trials.h"

/* `level` has what was metered, and the null message's cost that was known. That cost and the
 * inflation become those with which the model comes closest to the trials' times. */
Status null_costs_fit(const Trials *trials, Between between, Diag *diag, MeasuredLevel *level);

#endif
