/* Sorting processors into strata, so that a million of them cost little more than a few. */
#ifndef PREDICT_STRATA_H
#define PREDICT_STRATA_H

#include "measure/figures.h"
#include "predict/load_cdf.h"
#include "predict/steady.h"

typedef struct {
    Stratum *stratum;
    uint32_t count;
    uint32_t *of_processor; /* NONE for one that gets no events */
    double roaming;         /* the events that are not captive */
    /* How much of the binomial narrowing of their total is not in the strata's own chances. */
    double unexplained;
} Strata;

/* Groups the processors that get events; if `rough`, in bins of a third of a count's deviation.
 * O(LPs + processors); the result lives in `pool`. */
Status strata_find(Pool *pool, const Figures *figures, const Scenario *scenario,
                   const Steady *steady, bool rough, Strata *strata);

#endif
