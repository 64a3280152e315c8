/* Making a scenario from a graph and the user's settings. */
#ifndef SCENARIO_BUILD_H
#define SCENARIO_BUILD_H

#include "scenario/scenario.h"

/* Reads the graph from `text` and applies the options. */
Status scenario_read(Pool *pool, Text *text, const ScenarioSpec *spec, Scenario *scenario);

/* The same for a graph at hand, which must live in `pool` and is taken over. */
Status scenario_build(Pool *pool, const Network *network, const ScenarioSpec *spec, Diag *diag,
                      Scenario *scenario);

/* The same without advice on the graph, for one that is not the user's. */
Status scenario_assemble(Pool *pool, const Network *network, const ScenarioSpec *spec, Diag *diag,
                         Scenario *scenario);

#endif
