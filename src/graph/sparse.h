/* A weighted directed graph in compressed rows. An undirected edge is stored both ways. */
#ifndef GRAPH_SPARSE_H
#define GRAPH_SPARSE_H

#include "base/pool.h"

/* A pass over more edges than this is worth sharing among threads. */
enum { THREADED_EDGES = 1000000 };

typedef struct {
    uint32_t lps;
    size_t *first;    /* the edges of LP j are first[j] .. first[j + 1] - 1 */
    uint32_t *target; /* ascending and distinct within a row */
    double *weight;   /* positive; relative within a row */
    bool symmetric;   /* known to have the same weight both ways on every edge */
} Graph;

static inline size_t graph_edges(const Graph *graph)
{
    return graph->first[graph->lps];
}

static inline size_t graph_degree(const Graph *graph, uint32_t lp)
{
    return graph->first[lp + 1] - graph->first[lp];
}

/* The target some edges after edge `e`, for prefetching what belongs to it. Rows are too short
 * for the processor to look that far ahead by itself. */
static inline uint32_t graph_target_ahead(const Graph *graph, size_t e, size_t distance)
{
    return graph->target[e + distance < graph_edges(graph) ? e + distance : e];
}

/* The sum of an LP's outgoing weights. */
double graph_strength(const Graph *graph, uint32_t lp);

/* The weight of an edge, or 0 if there is none. O(log degree). */
double graph_weight(const Graph *graph, uint32_t source, uint32_t target);

/* Zeroed rows with room for `edges`; the caller fills them. */
Status graph_allocate(Pool *pool, uint32_t lps, size_t edges, Graph *graph);
void graph_release(Pool *pool, Graph *graph);

#endif
