/* The stationary distribution of a mesh, or of weakly joined clusters. */
#ifndef SOLVE_MULTILEVEL_H
#define SOLVE_MULTILEVEL_H

#include "solve/chain.h"

/* Aggregation multigrid, from the positive estimate in `x`. */
Status multilevel_solve(const Chain *chain, double *x, Diag *diag, bool *solved);

#endif
