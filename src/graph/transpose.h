/* Reversing a graph's edges, in O(edges). */
#ifndef GRAPH_TRANSPOSE_H
#define GRAPH_TRANSPOSE_H

#include "graph/sparse.h"

Status graph_transpose(Pool *pool, const Graph *graph, Graph *reversed);

#endif
