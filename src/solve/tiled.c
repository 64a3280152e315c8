/* Making a tiled chain, and passes over its edges. */
#include "solve/tiled.h"

#include "base/number.h"

#include <math.h>
#include <omp.h>
#include <sched.h>
#include <stdatomic.h>

/* Sweeps gain less with fewer tiles; a wider tile's sums leave the cache. A tile's edges are
 * summed in a fixed number of parts, whatever the threads; the sums of more parts than two cost
 * more to pass between cores than they save. */
enum { FEWEST_TILES = 48, FEWEST_BITS = 11, MOST_BITS = 14, PARTS = 2 };

Status tiled_from_graph(Pool *pool, const Graph *graph, TiledChain *chain)
{
    SCRATCH(scratch);
    double *strength;
    NEW(&scratch, strength, graph->lps);
    NEW(pool, chain->out, graph->lps);
#pragma omp parallel for schedule(dynamic, 4096) if (graph->lps > 100000)
    for (uint32_t i = 0; i < graph->lps; i++) {
        double all = 0;
        double others = 0; /* not all less the loop, which would lose a weak edge */
        for (size_t e = graph->first[i]; e < graph->first[i + 1]; e++) {
            all += graph->weight[e];
            others += graph->target[e] == i ? 0 : graph->weight[e];
        }
        strength[i] = all;
        chain->out[i] = others / all;
    }
    unsigned bits = FEWEST_BITS;
    while (bits < MOST_BITS && graph->lps >> (bits + 1) >= FEWEST_TILES)
        bits++;
    return tiles_deal(pool, graph, strength, bits, &chain->in);
}

Status tiled_space(Pool *pool, const TiledChain *chain, Twin **space)
{
    NEW(pool, *space, (size_t)PARTS * chain->in.width);
    return STATUS_OK;
}

static void add_inflows(Tiles in, uint32_t tile, size_t part, const Twin *x, Twin *space)
{
    size_t edges = in.first[tile + 1] - in.first[tile];
    size_t end = in.first[tile] + edges * (part + 1) / PARTS;
    Twin *inflow = space + part * in.width;
    for (size_t e = in.first[tile] + edges * part / PARTS; e < end; e++) {
        __builtin_prefetch(&x[in.source[e + TILES_AHEAD]], 0, 2);
        inflow[in.within[e]] += in.weight[e] * x[in.source[e]];
    }
}

static void balance(TiledChain chain, uint32_t tile, size_t part, Twin *x, Twin *space)
{
    size_t states = tiles_width(&chain.in, tile);
    size_t start = (size_t)tile * chain.in.width;
    for (size_t k = states * part / PARTS; k < states * (part + 1) / PARTS; k++) {
        Twin inflow = {0, 0};
        for (size_t at = k; at < (size_t)PARTS * chain.in.width; at += chain.in.width) {
            inflow += space[at];
            space[at] = (Twin){0, 0};
        }
        x[start + k] = inflow / chain.out[start + k];
    }
}

/* Each tile takes two phases of PARTS tasks, and a task is taken only once the earlier phases are
 * done. At OpenMP's barriers, threads would spin for one that a busy machine has put aside, and
 * take ten times as long. */
void tiled_sweep(const TiledChain *chain, Twin *x, Twin *space)
{
    atomic_uint taken = 0;
    atomic_uint done = 0;
#pragma omp parallel num_threads(PARTS) if (omp_get_max_threads() > 1)
    for (unsigned task; (task = taken) < 2 * PARTS * chain->in.count;) {
        unsigned phase = task / PARTS;
        if (done < phase * PARTS) {
            sched_yield();
        } else if (atomic_compare_exchange_strong(&taken, &task, task + 1)) {
            if (phase % 2)
                balance(*chain, phase / 2, task % PARTS, x, space);
            else
                add_inflows(chain->in, phase / 2, task % PARTS, x, space);
            done++;
        }
    }
}

Status tiled_residual(const TiledChain *chain, const double *x, double *residual)
{
    SCRATCH(scratch);
    Tiles in = chain->in;
    double *imbalances;
    double *flows;
    NEW(&scratch, imbalances, in.count);
    NEW(&scratch, flows, in.count);
#pragma omp parallel for schedule(dynamic)
    for (uint32_t tile = 0; tile < in.count; tile++) {
        double excess[1 << MOST_BITS];
        uint32_t width = tiles_width(&in, tile);
        for (uint32_t k = 0; k < width; k++)
            excess[k] = x[tile * in.width + k] * chain->out[tile * in.width + k];
        flows[tile] = number_sum(excess, width);
        for (size_t e = in.first[tile]; e < in.first[tile + 1]; e++)
            excess[in.within[e]] -= in.weight[e] * x[in.source[e]];
        for (uint32_t k = 0; k < width; k++)
            excess[k] = fabs(excess[k]);
        imbalances[tile] = number_sum(excess, width);
    }
    *residual = number_sum(imbalances, in.count) / number_sum(flows, in.count);
    return STATUS_OK;
}
