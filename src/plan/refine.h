/* Improving a mapping by local search. */
#ifndef PLAN_REFINE_H
#define PLAN_REFINE_H

#include "plan/cost.h"

/* What the search knows of the LPs, for one window. */
typedef struct {
    const Graph *traffic; /* events between two LPs, both ways together */
    const double *load, *grain;
    Costs costs;
    Diag *diag;
} Refiner;

/* Moves single LPs while that shortens a smooth estimate of a window's time. */
Status refine(const Refiner *refiner, Mapping *mapping);

#endif
