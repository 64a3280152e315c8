/* One loop over all edges: with a loop for each LP, the processor would misjudge where each ends.
 */
#include "predict/spread.h"

Status spread_open(Pool *pool, const Scenario *scenario, Spread *spread)
{
    const Graph *graph = &scenario->network.graph;
    *spread = (Spread){.scenario = scenario};
    NEW(pool, spread->sent, scenario->lps);
    NEW(pool, spread->strength, scenario->lps);
    NEW(pool, spread->source, graph_edges(graph));
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        spread->strength[lp] = graph_degree(graph, lp) ? graph_strength(graph, lp) : 1;
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            spread->source[e] = lp;
    }
    return STATUS_OK;
}

void spread_add(const Spread *spread, double *received)
{
    const Scenario *scenario = spread->scenario;
    const Graph *graph = &scenario->network.graph;
#pragma GCC unroll 4
    for (size_t e = 0; e < graph_edges(graph); e++)
        received[graph->target[e]] += spread->sent[spread->source[e]] * graph->weight[e];
    if (!scenario->dead_ends)
        return;
    double restarted = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        restarted += graph_degree(graph, lp) ? 0 : spread->sent[lp];
    restarted /= (double)scenario->population;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        received[lp] += restarted * scenario->events[lp];
}
