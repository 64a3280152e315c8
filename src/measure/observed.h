/* Figures with their uncertainty, from a tally. */
#ifndef MEASURE_OBSERVED_H
#define MEASURE_OBSERVED_H

#include "measure/figures.h"
#include "measure/tally.h"

typedef struct {
    Figures figures;
    Sums total;
    uint32_t batches, replications;
    double from, to; /* the windows' stretch of virtual time, on average over the replications */
    bool uneven;     /* some of those are over a fifth longer than others */
    /* Half-widths of 95% intervals from batch means; NAN if they cannot be had. */
    double events_margin, per_window_margin, mean_load_margin;
    double *lp_error;   /* standard errors; NULL unless the tally is by batch */
    double correlation; /* of the LPs' loads from one batch to the next; near 0 once settled */
    double spread[SPREAD_BINS];
} Observed;

/* The tally must hold a window with an event. */
Status observed_from(Pool *pool, const Tally *tally, const Scenario *scenario, Observed *observed);

#endif
