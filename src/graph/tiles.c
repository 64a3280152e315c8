/* Dealing edges into tiles, and sorting each tile into rows within the cache. Scattering edges
 * straight to their rows would miss the cache three times for each. */
#include "graph/tiles.h"

#include <omp.h>
#include <string.h>

enum { MOST_PARTS = 8, CURSOR_GAP = 16 };

/* Each part deals the edges of some of the sources. */
typedef struct {
    const Graph *graph;
    const double *divisor;
    unsigned bits;
    size_t parts;
    size_t *cursor; /* [part * stride + tile] */
    size_t stride;  /* with a gap, so that parts share no cache line */
} Dealer;

static size_t parts_for(size_t edges)
{
    size_t threads = edges < THREADED_EDGES ? 1 : (size_t)omp_get_max_threads();
    return threads < MOST_PARTS ? threads : MOST_PARTS;
}

/* Parts have about as many edges as each other. */
static uint32_t first_source(const Dealer *dealer, size_t part)
{
    size_t edge = graph_edges(dealer->graph) * part / dealer->parts;
    uint32_t low = 0;
    for (uint32_t high = dealer->graph->lps; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (dealer->graph->first[middle] < edge)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Counts a part's edges by tile, or places them. */
static inline void deal(Dealer dealer, size_t part, Tiles tiles, bool placing)
{
    Graph graph = *dealer.graph;
    size_t *cursor = dealer.cursor + part * dealer.stride;
    uint32_t last = first_source(&dealer, part + 1);
    for (uint32_t lp = first_source(&dealer, part); lp < last; lp++) {
        double divisor = dealer.divisor ? dealer.divisor[lp] : 1;
        uint32_t dropped = dealer.divisor ? lp : NONE;
        for (size_t e = graph.first[lp], end = graph.first[lp + 1]; e < end; e++) {
            uint32_t target = graph.target[e];
            if (target == dropped)
                continue;
            size_t at = cursor[target >> dealer.bits]++;
            if (!placing)
                continue;
            tiles.source[at] = lp;
            tiles.within[at] = (uint16_t)(target & (tiles.width - 1));
            tiles.weight[at] = graph.weight[e] / divisor;
        }
    }
}

/* Turns the counts into places. */
static void lay_out(const Dealer *dealer, const Tiles *tiles)
{
    size_t at = 0;
    for (uint32_t tile = 0; tile < tiles->count; tile++) {
        for (size_t part = 0; part < dealer->parts; part++) {
            size_t count = dealer->cursor[part * dealer->stride + tile];
            dealer->cursor[part * dealer->stride + tile] = at;
            at += count;
        }
        tiles->first[tile + 1] = at;
    }
}

Status tiles_deal(Pool *pool, const Graph *graph, const double *divisor, unsigned bits,
                  Tiles *tiles)
{
    SCRATCH(scratch);
    size_t edges = graph_edges(graph);
    *tiles = (Tiles){.lps = graph->lps, .width = 1U << bits, .count = (graph->lps >> bits) + 1};
    Dealer dealer = {.graph = graph,
                     .divisor = divisor,
                     .bits = bits,
                     .parts = parts_for(edges),
                     .stride = (size_t)tiles->count + CURSOR_GAP};
    NEW(pool, tiles->first, (size_t)tiles->count + 1);
    NEW(pool, tiles->source, edges + TILES_AHEAD);
    NEW(pool, tiles->within, edges);
    NEW(pool, tiles->weight, edges);
    NEW(&scratch, dealer.cursor, dealer.parts * dealer.stride);
#pragma omp parallel for if (dealer.parts > 1)
    for (size_t part = 0; part < dealer.parts; part++)
        deal(dealer, part, *tiles, false);
    lay_out(&dealer, tiles);
#pragma omp parallel for if (dealer.parts > 1)
    for (size_t part = 0; part < dealer.parts; part++)
        deal(dealer, part, *tiles, true);
    return STATUS_OK;
}

/* A counting sort, by way of copies of the tile's `sources` and `weights`. */
static void sort_tile(const Tiles *tiles, uint32_t tile, uint32_t *sources, double *weights,
                      size_t *first)
{
    size_t start = tiles->first[tile];
    size_t count = tiles->first[tile + 1] - start;
    const uint16_t *within = tiles->within + start;
    size_t *next = first + (size_t)tile * tiles->width + 1; /* each ends as its row's end */
    memcpy(sources, tiles->source + start, count * sizeof *sources);
    memcpy(weights, tiles->weight + start, count * sizeof *weights);
    for (size_t i = 0; i < count; i++)
        next[within[i]]++;
    for (size_t row = 0, at = start; row < tiles_width(tiles, tile); row++) {
        size_t degree = next[row];
        next[row] = at;
        at += degree;
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = next[within[i]]++;
        tiles->source[at] = sources[i];
        tiles->weight[at] = weights[i];
    }
}

Status tiles_sort(Pool *pool, Tiles *tiles, Graph *reversed)
{
    SCRATCH(scratch);
    size_t parts = parts_for(tiles->first[tiles->count]);
    size_t largest = 0;
    for (uint32_t tile = 0; tile < tiles->count; tile++)
        if (tiles->first[tile + 1] - tiles->first[tile] > largest)
            largest = tiles->first[tile + 1] - tiles->first[tile];
    uint32_t *sources;
    double *weights;
    *reversed = (Graph){.lps = tiles->lps, .target = tiles->source, .weight = tiles->weight};
    NEW(pool, reversed->first, (size_t)tiles->lps + 2);
    NEW(&scratch, sources, parts * largest);
    NEW(&scratch, weights, parts * largest);
#pragma omp parallel for if (parts > 1)
    for (size_t part = 0; part < parts; part++)
        for (size_t tile = part; tile < tiles->count; tile += parts)
            sort_tile(tiles, (uint32_t)tile, sources + part * largest, weights + part * largest,
                      reversed->first);
    pool_release(pool, tiles->first);
    pool_release(pool, tiles->within);
    *tiles = (Tiles){0};
    return STATUS_OK;
}
