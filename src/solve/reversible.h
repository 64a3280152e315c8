/* The stationary distribution of a reversible chain, in closed form. */
#ifndef SOLVE_REVERSIBLE_H
#define SOLVE_REVERSIBLE_H

#include "graph/graph.h"

/* `*solved` says whether the graph's chain is reversible; if so, `x` gets the distribution, up
 * to a factor. O(edges). */
Status reversible_solve(const Graph *graph, double *x, bool *solved);

#endif
