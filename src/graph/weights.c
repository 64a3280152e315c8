/* The rules of --weights and --local. */
#include "graph/weights.h"

#include "base/random.h"

/* Bonnet, section 8.1.2: the fewer neighbours a target has, the more it gets. */
static void weigh_by_degree(Graph *graph, uint32_t lp)
{
    double total = 0;
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
        total += (double)graph_degree(graph, graph->target[e]);
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
        graph->weight[e] = 1 + total - (double)graph_degree(graph, graph->target[e]);
}

void graph_set_weights(Graph *graph, Weights rule, Parallel parallel, uint64_t seed)
{
    if (rule == WEIGHTS_FILE || (rule == WEIGHTS_UNIFORM && parallel == PARALLEL_COUNTED))
        return;
    graph->symmetric = graph->symmetric && rule == WEIGHTS_UNIFORM;
    if (rule == WEIGHTS_DEGREE) {
        for (uint32_t lp = 0; lp < graph->lps; lp++)
            weigh_by_degree(graph, lp);
        return;
    }
    Random random = random_stream(seed, NONE); /* no LP has this stream */
    for (size_t e = 0; e < graph_edges(graph); e++)
        graph->weight[e] = rule == WEIGHTS_RANDOM  ? random_uniform(&random)
                           : rule == WEIGHTS_INDEX ? graph->target[e] + 1.0
                                                   : 1;
}

Status graph_set_local(Pool *pool, Graph *graph, double share)
{
    Graph old = *graph;
    TRY(graph_allocate(pool, old.lps, graph_edges(&old) + old.lps, graph));
    graph->symmetric = old.symmetric;
    size_t at = 0;
    for (uint32_t lp = 0; lp < old.lps; graph->first[++lp] = at) {
        double others = 0;
        for (size_t e = old.first[lp]; e < old.first[lp + 1]; e++) {
            graph->target[at] = old.target[e];
            graph->weight[at] = old.weight[e];
            others += old.target[e] != lp ? old.weight[e] : 0;
            at += old.target[e] != lp;
        }
        graph->target[at] = lp;
        graph->weight[at++] =
            others > 0 ? others * share / (1 - share) : graph_weight(&old, lp, lp);
    }
    graph_release(pool, &old);
    return graph_tidy(graph);
}

const char *graph_weights_title(Weights rule)
{
    static const char *const titles[] = {"the file's weights", "uniform weights",
                                         "weights by the target's index",
                                         "weights against the target's degree", "random weights"};
    return titles[rule];
}
