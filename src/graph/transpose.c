/* Edges are first dealt into blocks of targets, and each block is then sorted within the cache.
 * Scattering them straight to their rows would miss the cache three times for each. */
#include "graph/transpose.h"

#include <omp.h>
#include <string.h>

enum { BLOCK = 4096, MOST_PARTS = 8 };

typedef struct {
    const Graph *graph;
    const double *divisor;
    Graph *reversed;
    size_t blocks, parts;
    size_t *cursor;   /* [part * blocks + block] */
    uint16_t *within; /* by dealt edge: its row within its block */
} Dealer;

/* Counts a part's edges by block, or places them. */
static inline void deal(const Dealer *dealer, size_t part, bool placing)
{
    const Graph *graph = dealer->graph;
    size_t *cursor = dealer->cursor + part * dealer->blocks;
    for (size_t lp = graph->lps * part / dealer->parts;
         lp < graph->lps * (part + 1) / dealer->parts; lp++) {
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
            uint32_t target = graph->target[e];
            if (dealer->divisor && target == lp)
                continue;
            size_t at = cursor[target / BLOCK]++;
            if (!placing)
                continue;
            dealer->reversed->target[at] = (uint32_t)lp;
            dealer->reversed->weight[at] =
                dealer->divisor ? graph->weight[e] / dealer->divisor[lp] : graph->weight[e];
            dealer->within[at] = target % BLOCK;
        }
    }
}

/* Turns the counts into places, and returns the size of the largest block. */
static size_t lay_out(const Dealer *dealer)
{
    size_t at = 0;
    size_t largest = 0;
    for (size_t block = 0; block < dealer->blocks; block++) {
        size_t start = at;
        for (size_t part = 0; part < dealer->parts; part++) {
            size_t count = dealer->cursor[part * dealer->blocks + block];
            dealer->cursor[part * dealer->blocks + block] = at;
            at += count;
        }
        largest = at - start > largest ? at - start : largest;
    }
    dealer->reversed->first[dealer->graph->lps] = at;
    return largest;
}

static void sort_block(const Dealer *dealer, size_t block, uint32_t *sources, double *weights)
{
    Graph *reversed = dealer->reversed;
    const size_t *ends = dealer->cursor + (dealer->parts - 1) * dealer->blocks;
    size_t start = block ? ends[block - 1] : 0;
    size_t count = ends[block] - start;
    size_t next[BLOCK] = {0};
    memcpy(sources, reversed->target + start, count * sizeof *sources);
    memcpy(weights, reversed->weight + start, count * sizeof *weights);
    for (size_t i = 0; i < count; i++)
        next[dealer->within[start + i]]++;
    for (size_t row = 0, at = start; row < BLOCK && block * BLOCK + row < reversed->lps; row++) {
        size_t degree = next[row];
        reversed->first[block * BLOCK + row] = next[row] = at;
        at += degree;
    }
    for (size_t i = 0; i < count; i++) {
        size_t at = next[dealer->within[start + i]]++;
        reversed->target[at] = sources[i];
        reversed->weight[at] = weights[i];
    }
}

Status graph_transpose(Pool *pool, const Graph *graph, const double *divisor, Graph *reversed)
{
    SCRATCH(scratch);
    int parts = graph_edges(graph) < THREADED_EDGES ? 1 : omp_get_max_threads();
    parts = parts < MOST_PARTS ? parts : MOST_PARTS;
    Dealer dealer = {graph, divisor, reversed, graph->lps / BLOCK + 1, parts};
    uint32_t *sources;
    double *weights;
    TRY(graph_allocate(pool, graph->lps, graph_edges(graph), reversed));
    NEW(&scratch, dealer.cursor, dealer.parts * dealer.blocks);
    NEW(&scratch, dealer.within, graph_edges(graph));
#pragma omp parallel for if (parts > 1)
    for (int part = 0; part < parts; part++)
        deal(&dealer, part, false);
    size_t largest = lay_out(&dealer);
    NEW(&scratch, sources, parts * largest);
    NEW(&scratch, weights, parts * largest);
#pragma omp parallel for if (parts > 1)
    for (int part = 0; part < parts; part++)
        deal(&dealer, part, true);
#pragma omp parallel for if (parts > 1)
    for (int part = 0; part < parts; part++)
        for (size_t block = part; block < dealer.blocks; block += parts)
            sort_block(&dealer, block, sources + part * largest, weights + part * largest);
    return STATUS_OK;
}
