/* A graph with the names of its LPs, and the graphs that are made from another. */
#ifndef GRAPH_GRAPH_H
#define GRAPH_GRAPH_H

#include "base/names.h"
#include "graph/components.h"
#include "graph/edges.h"
#include "graph/links.h"
#include "graph/sparse.h"

/* A graph as its user knows it. */
typedef struct {
    Graph graph;
    Names names;
    bool directed;
    bool weighted;       /* by its file */
    const char *reading; /* how the file was read, in words */
    Links links;         /* tidy */
} Network;

/* The graph with every edge reversed. O(edges). */
Status graph_transpose(Pool *pool, const Graph *graph, Graph *reversed);

/* The graph plus its reverse, in which a self loop counts once. */
Status graph_mirror(Pool *pool, const Graph *graph, Graph *mirrored);

/* The graph among `count` ascending `members`. `place[lp]` is a member's index among them; an
 * edge to any LP whose place is NONE is dropped. */
Status graph_induce(Pool *pool, const Graph *graph, const uint32_t *members, uint32_t count,
                    const uint32_t *place, Graph *part);

/* The graph between the groups of LPs: the edges between two add up, and those inside one go. */
Status graph_contract(Pool *pool, const Graph *graph, const uint32_t *group, uint32_t groups,
                      Graph *contracted);

#endif
