/* Sorting processors into strata, so that a million of them cost little more than a few. */
#ifndef PREDICT_STRATA_H
#define PREDICT_STRATA_H

#include "predict/load_cdf.h"
#include "predict/peak.h"

typedef struct {
    Stratum *stratum;
    uint32_t count;
    double roaming; /* the events that are not captive */
    /* How much of the binomial narrowing of their total is not in the strata' own chances. */
    double unexplained;
} Strata;

Status strata_find(Pool *pool, const Figures *figures, const Scenario *scenario,
                   const Steady *steady, const Mapping *mapping, Strata *strata);

#endif
