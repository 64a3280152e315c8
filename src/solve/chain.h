/* An irreducible Markov chain in the form that the solvers want.
 * Each solver finds x > 0 with x[j] out[j] = sum over i of x[i] rate(i -> j). */
#ifndef SOLVE_CHAIN_H
#define SOLVE_CHAIN_H

#include "graph/graph.h"
#include "solve/tiled.h"

/* The product of two shares, or of their inverses, is still a normal double. */
#define CHAIN_LEAST_SHARE 1e-140

typedef struct {
    Graph in;    /* row j lists the i that send to j, in any order; no self loops */
    double *out; /* each state's total rate to the others */
} Chain;

/* Uses `tiled` up. `pool` is the one that it lives in. */
Status chain_from_tiled(Pool *pool, TiledChain *tiled, Chain *chain);

static inline double chain_inflow(const Chain *chain, const double *x, uint32_t j)
{
    double sum = 0;
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++)
        sum += chain->in.weight[e] * x[chain->in.target[e]];
    return sum;
}

/* The share of all flow that is out of balance: sum |inflow - x out| / sum x out. */
double chain_residual(const Chain *chain, const double *x);

#endif
