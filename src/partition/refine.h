/* Improving a mapping by local search. */
#ifndef PARTITION_REFINE_H
#define PARTITION_REFINE_H

#include "partition/demand.h"
#include "timing/yawns.h"

typedef struct {
    const Demand *demand; /* of one window */
    Costs costs;
    Diag *diag;
    const bool *fixed; /* by LP: those that must stay where they are; or NULL */
} Refiner;

/* Moves single LPs while that shortens a smooth estimate of a window's time. */
Status refine(const Refiner *refiner, Mapping *mapping);

#endif
