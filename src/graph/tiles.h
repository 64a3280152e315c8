/* A graph's edges, dealt into tiles by their targets. What belongs to one tile's targets fits in
 * the cache, and its sources ascend, so a pass over its edges seldom waits for memory. */
#ifndef GRAPH_TILES_H
#define GRAPH_TILES_H

#include "graph/sparse.h"

/* So many valid ids follow the last source, for prefetching. */
enum { TILES_AHEAD = 64 };

typedef struct {
    uint32_t lps;
    uint32_t width; /* tile t has the targets from t width on */
    uint32_t count;
    size_t *first; /* its edges are first[t] .. first[t + 1] - 1 */
    uint32_t *source;
    uint16_t *within; /* the target, less the tile's first */
    double *weight;
} Tiles;

/* The number of targets in a tile. */
static inline uint32_t tiles_width(const Tiles *tiles, uint32_t tile)
{
    return tile + 1 < tiles->count ? tiles->width : tiles->lps - tile * tiles->width;
}

/* Tiles of 2^bits targets, for bits up to 16, in O(edges). Unless `divisor` is NULL, each weight is
 * divided by its source's, and self loops are dropped. */
Status tiles_deal(Pool *pool, const Graph *graph, const double *divisor, unsigned bits,
                  Tiles *tiles);

/* Uses the tiles up, to make the graph with every edge reversed. `pool` is theirs. */
Status tiles_sort(Pool *pool, Tiles *tiles, Graph *reversed);

#endif
