/* Reversing edges by way of tiles. */
#include "graph/transpose.h"

#include "graph/tiles.h"

enum { TILE_BITS = 12 };

Status graph_transpose(Pool *pool, const Graph *graph, Graph *reversed)
{
    Tiles tiles;
    TRY(tiles_deal(pool, graph, NULL, TILE_BITS, &tiles));
    return tiles_sort(pool, &tiles, reversed);
}
