/* Sparse elimination after Grassmann, Taksar and Heyman (1985). It never subtracts, so it is
 * accurate to rounding however unequal the rates are. */
#ifndef SOLVE_GTH_H
#define SOLVE_GTH_H

#include "solve/chain.h"

typedef struct {
    uint32_t n;
    int *order;  /* the state eliminated at each step */
    Graph lower; /* row i: the rates from i into earlier states, over their pivots */
    Graph upper; /* row k: the rates from k into later states */
    double *pivot;
    double *work;
} Gth;

/* Factors the chain, unless that would take more than `budget` multiplications. */
Status gth_factor(Pool *pool, const Chain *chain, double budget, Diag *diag, Gth *gth,
                  bool *factored);

/* The stationary vector, up to a factor. */
void gth_stationary(const Gth *gth, double *x);

/* Both of the above, for a caller who needs no factors. */
Status gth_eliminate(const Chain *chain, double budget, double *x, Diag *diag, bool *solved);

/* Solves x[j] out[j] - inflow(x, j) = b[j]. `damping[j]` is added to each pivot. */
void gth_solve(const Gth *gth, const double *b, const double *damping, double *x);

#endif
