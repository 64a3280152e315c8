/* From the graph that the user names, or asks to have generated, to a scenario. */
#ifndef STUDY_INPUT_GRAPH_H
#define STUDY_INPUT_GRAPH_H

#include "predict/steady.h"

/* Exactly one of `text`, `graph` and `generate` must be given. */
typedef struct {
    Text *text; /* a graph file that is open already; loading uses it up, and frees its pool */
    Setting graph, generate;
    const char *scenario_file; /* where these settings came from, or NULL */
    ScenarioSpec scenario;
} InputSpec;

static inline bool input_has_graph(const InputSpec *spec)
{
    return spec->text || spec->graph.text || spec->generate.text;
}

/* The scenario is mapped only as far as its LP table says. *steady is its steady state if loading
 * had to solve for that, and else NULL. */
Status input_load(Pool *pool, const InputSpec *spec, Diag *diag, Scenario *scenario,
                  const Steady **steady);

#endif
