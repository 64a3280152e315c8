/* Every call into igraph, which is not thread-safe, aborts by default, and changes its
 * signatures between versions. */
#ifndef GRAPH_IGRAPH_CALLS_H
#define GRAPH_IGRAPH_CALLS_H

#include "graph/graph.h"

typedef enum {
    FAMILY_COMPLETE, /* a: 1 for self loops */
    FAMILY_STAR,
    FAMILY_RING,
    FAMILY_LATTICE,     /* a: width; b: 1 to wrap around */
    FAMILY_ATTACHMENT,  /* a: edges per LP; b: power */
    FAMILY_POWER_LAW,   /* a: exponent; b: least degree */
    FAMILY_SMALL_WORLD, /* a: neighbours on each side; b: chance of rewiring */
    FAMILY_RANDOM       /* a: edges */
} Family;

typedef struct {
    Family family;
    uint32_t lps;
    double a, b;
    uint64_t seed;
} Recipe;

/* Appends the undirected edges of a graph, each once. The recipe must be valid. */
Status igraph_call_generate(Pool *pool, const Recipe *recipe, Diag *diag, EdgeList *edges);

/* Louvain communities of a symmetric graph, numbered from 0. */
Status igraph_call_louvain(const Graph *graph, uint64_t seed, Diag *diag, uint32_t *community,
                           uint32_t *count);

typedef struct {
    double exponent;
    double start;    /* the least value that the fit covers */
    double distance; /* Kolmogorov-Smirnov, from there up */
} PowerLawFit;

/* The maximum-likelihood fit of Clauset, Shalizi and Newman (2009) to positive values. */
Status igraph_call_fit(const double *values, uint32_t count, Diag *diag, PowerLawFit *fit);

typedef struct {
    uint32_t from, to;
    double length; /* that it should have, relative to the others */
} Spring;

/* Kamada and Kawai's (1989) layout, scaled to the unit square. O(nodes^3), so for a few hundred. */
Status igraph_call_layout(uint32_t nodes, const Spring *springs, size_t count, Diag *diag,
                          double (*place)[2]);

#endif
