/* A Monte Carlo correction of the gap and the peak.
 *
 * Their closed forms treat events as independent of each other. A handful of events is not: they
 * bunch, and wait for each other. So for small populations and sparse windows both are also
 * sampled, on the lumped model and with a fixed seed. */
#ifndef PREDICT_MONTE_CARLO_H
#define PREDICT_MONTE_CARLO_H

#include "measure/figures.h"
#include "predict/steady.h"

/* Each corrects a closed form's result, but only where sampling shows it to be off by more than
 * half a percent. The first takes each LP's events per unit of virtual time. */
Status monte_carlo_correct_span(const Scenario *scenario, const Steady *steady, const double *rate,
                                double *span);
Status monte_carlo_correct_parallelism(const Scenario *scenario, const Steady *steady,
                                       Figures *figures);

#endif
