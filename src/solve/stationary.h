/* The stationary distribution of any irreducible chain: the way in to this folder. */
#ifndef SOLVE_STATIONARY_H
#define SOLVE_STATIONARY_H

#include "graph/graph.h"

typedef struct {
    const char *method;
    bool converged;
    double residual; /* the share of all flow that is out of balance; 0 for the closed form */
} Solution;

/* Solves a strongly connected graph by whichever method suits it. `x` has a place for each LP
 * and sums to 1; it is only an estimate unless solution->converged. */
Status stationary_solve(const Graph *graph, double *x, Diag *diag, Solution *solution);

#endif
