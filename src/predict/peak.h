/* E[e_max]: the mean, over windows, of the largest load on one processor. */
#ifndef PREDICT_PEAK_H
#define PREDICT_PEAK_H

#include "measure/figures.h"
#include "predict/strata.h"

/* Sets figures->per_window from the rest of the figures. `rough` is as for strata_find. Each
 * count's variance is below Poisson's by at least the share `variance_deficit`. */
Status peak_complete(Figures *figures, const Scenario *scenario, const Steady *steady, bool rough,
                     double variance_deficit);

/* E[e_max] where a window holds `events` on average. It uses up the strata. */
Status peak_of_strata(Strata *strata, double events, double *peak);

#endif
