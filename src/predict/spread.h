/* Moving what each LP sends along its edges. */
#ifndef PREDICT_SPREAD_H
#define PREDICT_SPREAD_H

#include "scenario/scenario.h"

typedef struct {
    const Scenario *scenario;
    double *sent;     /* by LP, for each unit of weight; the caller sets it */
    double *strength; /* by LP: the sum of its weights, or 1 at a dead end */
    uint32_t *source; /* by edge */
} Spread;

Status spread_open(Pool *pool, const Scenario *scenario, Spread *spread);

/* Adds to each LP what it receives. What dead ends send is shared out by the initial loads. */
void spread_add(const Spread *spread, double *received);

#endif
