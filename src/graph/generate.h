/* Graphs from a short description, such as "torus:100x100". */
#ifndef GRAPH_GENERATE_H
#define GRAPH_GENERATE_H

#include "graph/graph.h"

/* The forms are in the man page. `directed` matters to "random" only: each LP then picks exactly
 * DEGREE targets. The LPs are named 0 .. n - 1. */
Status graph_generate(Pool *pool, const char *spec, bool directed, uint64_t seed, Diag *diag,
                      Network *network);

/* Whether the seed matters to that family. */
bool graph_generate_draws(const char *spec);

#endif
