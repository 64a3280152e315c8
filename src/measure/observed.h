/* Figures with their uncertainty, from a tally; and the verdict on a prediction. */
#ifndef MEASURE_OBSERVED_H
#define MEASURE_OBSERVED_H

#include "measure/figures.h"
#include "measure/tally.h"

typedef struct {
    Figures figures;
    Sums total;
    uint32_t batches;
    /* Half-widths of 95% intervals from batch means; NAN if they cannot be had. */
    double events_margin, per_window_margin, mean_load_margin;
    double *lp_error;   /* standard errors; NULL unless the tally is by batch */
    double correlation; /* of the LPs' loads from one batch to the next; near 0 once settled */
    double spread[SPREAD_BINS];
} Observed;

/* The tally must hold a window with an event. */
Status observed_from(Pool *pool, const Tally *tally, const Scenario *scenario, Observed *observed);

typedef struct {
    bool agrees; /* on all three */
    bool events_agree, per_window_agrees, lps_agree;
    uint32_t outliers; /* LPs that are off by more than the tolerance and their noise */
    double *deviation; /* by LP: the difference in standard errors, unsigned */
} Verdict;

/* A figure agrees if it is within `tolerance` (relative) of the observation's interval. Measured
 * mean-load parallelism divides by a maximum of noisy means, so it has no part in this. */
Status observed_judge(Pool *pool, const Observed *observed, const Figures *predicted, uint32_t lps,
                      double tolerance, Verdict *verdict);

/* Whether one figure agrees. A margin of NAN counts as 0. */
bool observed_within(double predicted, double observed, double margin, double tolerance);

#endif
