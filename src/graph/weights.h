/* Replacing a graph's weights by a rule. */
#ifndef GRAPH_WEIGHTS_H
#define GRAPH_WEIGHTS_H

#include "graph/graph.h"

typedef enum {
    WEIGHTS_FILE,
    WEIGHTS_UNIFORM,
    WEIGHTS_INDEX,
    WEIGHTS_DEGREE,
    WEIGHTS_RANDOM
} Weights;

/* What WEIGHTS_UNIFORM makes of parallel edges. The other rules always merge them. */
typedef enum {
    PARALLEL_COUNTED, /* each weighs 1, as in a scenario */
    PARALLEL_MERGED   /* together they weigh 1, as in a file that `generate` writes */
} Parallel;

/* Unless the rule is WEIGHTS_FILE, the weights must come in as counts of parallel edges, as they do
 * from a generator, and from a reader under `ignore_weights`. */
void graph_set_weights(Graph *graph, Weights rule, Parallel parallel, uint64_t seed);

/* Gives each LP that has edges to others a self loop with `share` of its events, in place of any
 * that it had. The graph lives in `pool`. */
Status graph_set_local(Pool *pool, Graph *graph, double share);

/* The rule in words. */
const char *graph_weights_title(Weights rule);

#endif
