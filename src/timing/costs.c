/* Costs within a node and between nodes. */
#include "timing/costs.h"

double cost_barrier(const Costs *costs, uint32_t processors)
{
    double between = ceil(log2(cost_nodes(costs, processors)));
    double within = costs->window * (ceil(log2(processors)) - between);
    return between > 0 ? within + costs->node.window * between : within;
}

uint32_t cost_fewer(const Costs *costs, uint32_t processors)
{
    uint32_t fewer = cost_nodes(costs, processors) > 1 ? costs->node.cores : 1;
    while (2 * (uint64_t)fewer < processors)
        fewer *= 2;
    return processors > 1 ? fewer : 0;
}

Costs cost_flatten(const Costs *costs, uint32_t processors, double between_nodes, bool barriers)
{
    Costs flat = *costs;
    flat.node = (NodeCosts){0};
    if (cost_nodes(costs, processors) < 2)
        return flat;
    flat.message += between_nodes * (costs->node.message - costs->message);
    flat.window =
        barriers ? cost_barrier(costs, processors) / ceil(log2(processors)) : costs->node.window;
    flat.gvt += flat.window - costs->window;
    flat.gvt = flat.gvt < 0 ? 0 : flat.gvt;
    return flat;
}
