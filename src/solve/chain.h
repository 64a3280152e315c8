/* An irreducible Markov chain in the form that the solvers want, and the solvers.
 * Each finds x > 0 with x[j] out[j] = sum over i of x[i] rate(i -> j). */
#ifndef SOLVE_CHAIN_H
#define SOLVE_CHAIN_H

#include "graph/graph.h"

typedef struct {
    Graph in;    /* row j lists the i that send to j, in any order; no self loops */
    double *out; /* each state's total rate to the others */
} Chain;

/* Normalises each row of a graph to probabilities. */
Status chain_from_graph(Pool *pool, const Graph *graph, Chain *chain);

static inline double chain_inflow(const Chain *chain, const double *x, uint32_t j)
{
    double sum = 0;
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++)
        sum += chain->in.weight[e] * x[chain->in.target[e]];
    return sum;
}

/* The share of all flow that is out of balance. */
double chain_residual(const Chain *chain, const double *x);

/* The closed form, if the graph's chain is reversible. O(edges). */
Status reversible_solve(const Graph *graph, double *x, bool *solved);

/* Sweeps, then BiCGSTAB; it gives up soon on a chain that mixes slowly. */
Status krylov_solve(const Chain *chain, double *x, Diag *diag, bool *solved);

/* Aggregation multigrid, from the positive estimate in `x`. */
Status multilevel_solve(const Chain *chain, double *x, Diag *diag, bool *solved);

typedef struct {
    const char *method;
    bool converged;
    double residual;
} Solution;

/* The stationary distribution of a strongly connected graph, by whichever method suits it. */
Status stationary_solve(const Graph *graph, double *x, Diag *diag, Solution *solution);

#endif
