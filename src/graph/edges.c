/* From a list of edges to compressed rows. */
#include "graph/edges.h"

#include "base/sort.h"

typedef struct {
    uint32_t target;
    double weight;
} Arc;

SORT_DEFINE_BY(sort_arcs, Arc, target)

Status edges_reserve(Pool *pool, EdgeList *edges, size_t more)
{
    if (edges->count + more <= edges->capacity)
        return STATUS_OK;
    size_t capacity = edges->count + edges->count / 2 + more + 64;
    RESIZE(pool, edges->source, capacity);
    RESIZE(pool, edges->target, capacity);
    RESIZE(pool, edges->weight, capacity);
    edges->capacity = capacity;
    return STATUS_OK;
}

Status edges_add(Pool *pool, EdgeList *edges, uint32_t source, uint32_t target, double weight)
{
    TRY(edges_reserve(pool, edges, 1));
    edges->source[edges->count] = source;
    edges->target[edges->count] = target;
    edges->weight[edges->count++] = weight;
    return STATUS_OK;
}

static bool is_tidy(const Graph *graph)
{
    size_t faults = 0;
#pragma omp parallel for reduction(+ : faults) schedule(dynamic, 4096) if (graph_edges(graph) > THREADED_EDGES)
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        int64_t previous = -1;
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
            faults += (size_t)((graph->target[e] <= previous) | (graph->weight[e] == 0));
            previous = graph->target[e];
        }
    }
    return !faults;
}

/* Writes the sorted, merged `arcs` at `at`, and returns the new end. */
static size_t store_row(Graph *graph, size_t at, Arc *arcs, size_t count)
{
    sort_arcs(arcs, count, NULL);
    for (size_t i = 0; i < count; i++) {
        if (i && arcs[i].target == arcs[i - 1].target) {
            graph->weight[at - 1] += arcs[i].weight;
        } else {
            graph->target[at] = arcs[i].target;
            graph->weight[at++] = arcs[i].weight;
        }
    }
    return at;
}

Status graph_tidy(Graph *graph)
{
    if (is_tidy(graph))
        return STATUS_OK;
    SCRATCH(scratch);
    Arc *arcs = NULL;
    size_t capacity = 0;
    size_t e = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        size_t count = 0;
        for (; e < graph->first[lp + 1]; e++) {
            RESERVE(&scratch, arcs, capacity, count + 1);
            arcs[count] = (Arc){graph->target[e], graph->weight[e]};
            count += graph->weight[e] != 0;
        }
        graph->first[lp + 1] = store_row(graph, graph->first[lp], arcs, count);
    }
    return STATUS_OK;
}

static bool sorted_by_source(const EdgeList *edges)
{
    unsigned descents = 0;
#pragma omp parallel for reduction(| : descents) if (edges->count > THREADED_EDGES)
    for (size_t e = 1; e < edges->count; e++)
        descents |= edges->source[e] < edges->source[e - 1];
    return !descents;
}

static Status adopt_edges(Pool *pool, uint32_t lps, const EdgeList *edges, Graph *graph)
{
    *graph = (Graph){.lps = lps, .target = edges->target, .weight = edges->weight};
    NEW(pool, graph->first, (size_t)lps + 2);
    for (size_t e = 0; e < edges->count; e++)
        graph->first[edges->source[e] + 1] = e + 1;
    for (uint32_t lp = 0; lp < lps; lp++)
        if (!graph->first[lp + 1])
            graph->first[lp + 1] = graph->first[lp];
    return STATUS_OK;
}

static Status scatter_edges(Pool *pool, uint32_t lps, const EdgeList *edges, Graph *graph)
{
    TRY(graph_allocate(pool, lps, edges->count, graph));
    for (size_t e = 0; e < edges->count; e++)
        graph->first[edges->source[e] + 2]++;
    for (uint32_t lp = 0; lp < lps; lp++)
        graph->first[lp + 2] += graph->first[lp + 1];
    for (size_t e = 0; e < edges->count; e++) {
        size_t slot = graph->first[edges->source[e] + 1]++;
        graph->target[slot] = edges->target[e];
        graph->weight[slot] = edges->weight[e];
    }
    pool_release(pool, edges->target);
    pool_release(pool, edges->weight);
    return STATUS_OK;
}

Status graph_from_edges(Pool *pool, uint32_t lps, EdgeList *edges, Graph *graph)
{
    TRY(edges_reserve(pool, edges, edges->count == 0));
    TRY(sorted_by_source(edges) ? adopt_edges(pool, lps, edges, graph)
                                : scatter_edges(pool, lps, edges, graph));
    pool_release(pool, edges->source);
    *edges = (EdgeList){0};
    return graph_tidy(graph);
}
