/* The stationary distribution of a well-connected chain whose rates span many decades. */
#ifndef SOLVE_BASINS_H
#define SOLVE_BASINS_H

#include "solve/chain.h"

/* Aggregation by each state's likeliest step, from the positive estimate in `x`. It gives up soon
 * on a mesh, and leaves in `x` an estimate that another method can start from. */
Status basins_solve(const Chain *chain, double *x, Diag *diag, bool *solved);

#endif
