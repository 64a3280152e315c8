/* The stationary distribution of a chain that mixes fast. */
#ifndef SOLVE_KRYLOV_H
#define SOLVE_KRYLOV_H

#include "solve/chain.h"

/* Gauss-Seidel sweeps, then BiCGSTAB. It gives up soon on a chain that mixes slowly, and then
 * leaves in `x` an estimate that another method can start from. */
Status krylov_solve(const Chain *chain, double *x, Diag *diag, bool *solved);

/* The same for a large chain, in threads, from the positive estimate in `x`. */
Status krylov_solve_tiled(const TiledChain *chain, double *x, Diag *diag, bool *solved);

#endif
