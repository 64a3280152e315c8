/* Collecting edges, and making a graph of them. */
#ifndef GRAPH_EDGES_H
#define GRAPH_EDGES_H

#include "graph/sparse.h"

/* Edges in any order, with repeats and zero weights. */
typedef struct {
    uint32_t *source, *target;
    double *weight;
    size_t count, capacity;
} EdgeList;

Status edges_reserve(Pool *pool, EdgeList *edges, size_t more);
Status edges_add(Pool *pool, EdgeList *edges, uint32_t source, uint32_t target, double weight);

/* Builds the graph, adding up repeats and dropping zeros. It uses up `edges`, from the same pool,
 * and copies nothing if they are sorted by source. */
Status graph_from_edges(Pool *pool, uint32_t lps, EdgeList *edges, Graph *graph);

/* Sorts each row, adds up repeats and drops zeros, in place. */
Status graph_tidy(Graph *graph);

#endif
