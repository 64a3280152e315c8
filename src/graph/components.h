/* The strongly connected components of a graph. */
#ifndef GRAPH_COMPONENTS_H
#define GRAPH_COMPONENTS_H

#include "graph/sparse.h"

/* Numbers the strongly connected components so that no edge leads to a higher one. O(edges). */
Status graph_components(Pool *pool, const Graph *graph, uint32_t **component, uint32_t *count);

#endif
