/* Allocating compressed rows, and looking up weights in them. */
#include "graph/sparse.h"

#include "base/number.h"

double graph_strength(const Graph *graph, uint32_t lp)
{
    return number_sum(graph->weight + graph->first[lp], graph_degree(graph, lp));
}

double graph_weight(const Graph *graph, uint32_t source, uint32_t target)
{
    size_t low = graph->first[source];
    for (size_t high = graph->first[source + 1]; low < high;) {
        size_t middle = (low + high) / 2;
        if (graph->target[middle] == target)
            return graph->weight[middle];
        if (graph->target[middle] < target)
            low = middle + 1;
        else
            high = middle;
    }
    return 0;
}

/* `first` has a spare entry, for counting sorts. */
Status graph_allocate(Pool *pool, uint32_t lps, size_t edges, Graph *graph)
{
    *graph = (Graph){.lps = lps};
    NEW(pool, graph->first, (size_t)lps + 2);
    NEW(pool, graph->target, edges);
    NEW(pool, graph->weight, edges);
    return STATUS_OK;
}

void graph_release(Pool *pool, Graph *graph)
{
    pool_release(pool, graph->first);
    pool_release(pool, graph->target);
    pool_release(pool, graph->weight);
    *graph = (Graph){.lps = graph->lps};
}
