/* A chain whose edges lie in tiles. Where the shares outgrow the cache, that is quicker to make
 * and to sweep than rows. No result depends on the number of threads. */
#ifndef SOLVE_TILED_H
#define SOLVE_TILED_H

#include "graph/tiles.h"

/* Two estimates of a share, in the halves of a vector register. */
typedef double Twin __attribute__((vector_size(2 * sizeof(double))));

typedef struct {
    Tiles in;    /* no self loops */
    double *out; /* each state's total rate to the others */
} TiledChain;

/* Normalises each row of a graph to probabilities. */
Status tiled_from_graph(Pool *pool, const Graph *graph, TiledChain *chain);

/* The work space that a sweep needs, all 0 before and after it. */
Status tiled_space(Pool *pool, const TiledChain *chain, Twin **space);

/* Gauss-Seidel, with the states of a tile updated at once. */
void tiled_sweep(const TiledChain *chain, Twin *x, Twin *space);

/* The share of all flow that is out of balance: sum |inflow - x out| / sum x out. */
Status tiled_residual(const TiledChain *chain, const double *x, double *residual);

#endif
