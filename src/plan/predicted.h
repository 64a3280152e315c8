/* The workload of a prediction: partitions with no profiling run. */
#ifndef PLAN_PREDICTED_H
#define PLAN_PREDICTED_H

#include "plan/workload.h"
#include "predict/predict.h"

/* The prediction must be by the refined model, as far as predict_loads. It borrows both. */
Workload predicted_workload(const Scenario *scenario, const Prediction *prediction, Costs costs);

/* Under the scenario's own mapping, for which the figures were predicted. */
Status predicted_outlook(const Scenario *mapped, const Figures *figures, const Costs *costs,
                         Outlook *outlook);

#endif
