#include "predict/chain.h"

#include <math.h>
#include <omp.h>

/* Lays the edges into states low .. high - 1 out, in order of their source. Each thread reads
 * every edge and keeps its own, so the result does not depend on the threads. */
static void count_inputs(const Graph *graph, uint32_t low, uint32_t high, size_t *first)
{
    size_t spare = 0;
    for (uint32_t i = 0; i < graph->lps; i++)
        for (size_t e = graph->first[i]; e < graph->first[i + 1]; e++) {
            uint32_t j = graph->target[e];
            ++*((j - low < high - low) & (j != i) ? &first[j + 2] : &spare);
        }
}

static void place_inputs(const Graph *graph, uint32_t low, uint32_t high, Chain *chain)
{
    for (uint32_t i = 0; i < graph->lps; i++) {
        double strength = graph_strength(graph, i);
        double out = 0;
        for (size_t e = graph->first[i]; e < graph->first[i + 1]; e++) {
            uint32_t j = graph->target[e];
            double rate = j == i ? 0 : graph->weight[e] / strength;
            out += rate;
            if (j - low < high - low && j != i) {
                size_t slot = chain->in.first[j + 1]++;
                chain->in.target[slot] = i;
                chain->in.weight[slot] = rate;
            }
        }
        if (i - low < high - low)
            chain->out[i] = out;
    }
}

/* The first state of a thread's part, so that the parts have about as many inputs each. */
static uint32_t part_start(const Graph *in, int part, int parts)
{
    size_t wanted = in->first[in->lps + 1] / (size_t)parts * (size_t)part;
    uint32_t j = part == parts ? in->lps : 0;
    while (j < in->lps && in->first[j + 1] < wanted)
        j++;
    return j;
}

Status chain_from_graph(Pool *pool, const Graph *graph, Chain *chain)
{
    enum { MOST_PARTS = 4 };
    TRY(graph_allocate(pool, graph->lps, graph_edges(graph), &chain->in));
    NEW(pool, chain->out, graph->lps);
    count_inputs(graph, 0, graph->lps, chain->in.first);
    for (uint32_t j = 0; j < graph->lps; j++)
        chain->in.first[j + 2] += chain->in.first[j + 1];
    int parts = graph_edges(graph) < 1000000         ? 1
                : omp_get_max_threads() < MOST_PARTS ? omp_get_max_threads()
                                                     : MOST_PARTS;
    uint32_t start[MOST_PARTS + 1];
    for (int part = 0; part <= parts; part++)
        start[part] = part_start(&chain->in, part, parts);
#pragma omp parallel for if (parts > 1)
    for (int part = 0; part < parts; part++)
        place_inputs(graph, start[part], start[part + 1], chain);
    return STATUS_OK;
}

double chain_residual(const Chain *chain, const double *x)
{
    double imbalance = 0;
    double flow = 0;
#pragma omp parallel for reduction(+ : imbalance, flow) schedule(static, 1024) if (chain->in.lps > 100000)
    for (uint32_t j = 0; j < chain->in.lps; j++) {
        imbalance += fabs(chain_inflow(chain, x, j) - x[j] * chain->out[j]);
        flow += x[j] * chain->out[j];
    }
    return imbalance / flow;
}
