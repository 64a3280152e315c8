/* A weighted directed graph in compressed rows. An undirected edge is stored both ways. */
#ifndef GRAPH_GRAPH_H
#define GRAPH_GRAPH_H

#include "base/names.h"

typedef struct {
    uint32_t lps;
    size_t *first;    /* the edges of LP j are first[j] .. first[j + 1] - 1 */
    uint32_t *target; /* ascending and distinct within a row */
    double *weight;   /* positive; relative within a row */
    bool symmetric;   /* known to have the same weight both ways on every edge */
} Graph;

/* A graph as its user knows it. */
typedef struct {
    Graph graph;
    Names names;
    bool directed;
    const char *reading; /* how the file was read, in words */
} Network;

/* Edges in any order, with repeats and zero weights. */
typedef struct {
    uint32_t *source, *target;
    double *weight;
    size_t count, capacity;
} EdgeList;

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

Status graph_allocate(Pool *pool, uint32_t lps, size_t edges, Graph *graph);
void graph_release(Pool *pool, Graph *graph);

Status edges_reserve(Pool *pool, EdgeList *edges, size_t more);
Status edges_add(Pool *pool, EdgeList *edges, uint32_t source, uint32_t target, double weight);

/* Builds the graph, adding up repeats and dropping zeros. It uses up `edges`, from the same pool,
 * and copies nothing if they are sorted by source. */
Status graph_from_edges(Pool *pool, uint32_t lps, EdgeList *edges, Graph *graph);

/* Sorts each row, adds up repeats and drops zeros, in place. */
Status graph_tidy(Graph *graph);

/* The graph with every edge reversed. Unless `divisor` is NULL, each weight is divided by its
 * source's, and self loops are dropped. */
Status graph_transpose(Pool *pool, const Graph *graph, const double *divisor, Graph *reversed);

/* The graph plus its reverse, in which a self loop counts once. */
Status graph_mirror(Pool *pool, const Graph *graph, Graph *mirrored);

/* The graph among `count` ascending `members`. `place[lp]` is a member's index among them; an
 * edge to any LP whose place is NONE is dropped. */
Status graph_induce(Pool *pool, const Graph *graph, const uint32_t *members, uint32_t count,
                    const uint32_t *place, Graph *part);

/* Numbers the strongly connected components so that no edge leads to a higher one. O(edges). */
Status graph_components(Pool *pool, const Graph *graph, uint32_t **component, uint32_t *count);

#endif
