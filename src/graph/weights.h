/* Replacing a graph's weights by a rule, and writing a graph out. */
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

void graph_set_weights(Graph *graph, Weights rule, uint64_t seed);

/* The rule in words. */
const char *graph_weights_title(Weights rule);

#endif
