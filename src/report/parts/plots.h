/* The plots that several commands share. Each keeps a few hundred points, whatever the LP count. */
#ifndef REPORT_PARTS_PLOTS_H
#define REPORT_PARTS_PLOTS_H

#include "measure/observed.h"
#include "predict/predict.h"
#include "report/report.h"

Status plot_loads(Report *report, const Scenario *scenario, const Figures *figures);
Status plot_approach(Report *report, const Scenario *scenario, const Prediction *prediction);

/* `predicted` may be NAN. */
Status plot_spread(Report *report, const Observed *observed, double predicted);

/* Predicted against observed, for `count` things that `names` names. */
Status plot_agreement(Report *report, const char *title, const Names *names,
                      const double *predicted, const double *observed, uint32_t count);

#endif
