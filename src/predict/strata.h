/* Sorting processors into kinds, so that a million of them cost little more than a few. */
#ifndef PREDICT_STRATA_H
#define PREDICT_STRATA_H

#include "predict/peak.h"
#include "predict/load_cdf.h"

typedef struct {
    Kind *kind;
    uint32_t count;
    double roaming; /* the events that are not captive */
    /* How much of the binomial narrowing of their total is not in the kinds' own chances. */
    double unexplained;
} Kinds;

Status kinds_find(Pool *pool, const Figures *figures, const Scenario *scenario,
                  const Steady *steady, const Mapping *mapping, Kinds *kinds);

#endif
