/* A chain from a graph, and the balance of its flows. */
#include "solve/chain.h"

#include <math.h>

Status chain_from_graph(Pool *pool, const Graph *graph, Chain *chain)
{
    SCRATCH(scratch);
    double *strength;
    NEW(&scratch, strength, graph->lps);
    NEW(pool, chain->out, graph->lps);
#pragma omp parallel for if (graph->lps > 100000)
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
    return graph_transpose(pool, graph, strength, &chain->in);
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
