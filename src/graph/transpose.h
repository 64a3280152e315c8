/* Reversing a graph's edges, in O(edges). */
#ifndef GRAPH_TRANSPOSE_H
#define GRAPH_TRANSPOSE_H

#include "graph/sparse.h"

/* The graph with every edge reversed. Unless `divisor` is NULL, each weight is divided by its
 * source's, and self loops are dropped. */
Status graph_transpose(Pool *pool, const Graph *graph, const double *divisor, Graph *reversed);

#endif
