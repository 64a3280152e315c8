/* Coarsening a chain by merging states that exchange much flow. */
#ifndef SOLVE_AGGREGATE_H
#define SOLVE_AGGREGATE_H

#include "solve/chain.h"

/* Merges states in about fours, by two rounds of pairing (Notay 2010), never across a weak link.
 * The coarse rates are the flows under `x`, so the coarse solution is 1 if `x` is right. */
Status aggregate(Pool *pool, const Chain *fine, const double *x, uint32_t *parent, Chain *coarse);

/* Merges each state j into parent[j], one of `count`: rate(I -> J) is the sum of x[i] rate(i -> j)
 * over i in I and j in J. `x` NULL means all 1. */
Status aggregate_by(Pool *pool, const Chain *fine, const double *x, const uint32_t *parent,
                    uint32_t count, Chain *coarse);

#endif
