/* Reading or generating the graph of a study. */
#include "study/input/graph.h"

#include "graph/generate.h"
#include "scenario/build.h"
#include "study/input/event_rate.h"
#include "study/input/kind.h"
#include "study/input/profiled.h"

static Status generate(Pool *pool, const InputSpec *spec, Diag *diag, Scenario *scenario)
{
    Network network;
    TRY(diag_locate(diag,
                    graph_generate(pool, spec->generate.text, spec->scenario.read.directed,
                                   spec->scenario.seed, diag, &network),
                    "%s", spec->generate.origin));
    TRY(scenario_build(pool, &network, &spec->scenario, diag, scenario));
    scenario->source = spec->generate.text;
    return STATUS_OK;
}

static Status read_text(Pool *pool, Text *text, const InputSpec *spec, Scenario *scenario)
{
    if (spec->scenario.read.format == FORMAT_AUTO)
        TRY(input_check_graph(text));
    TRY(scenario_read(pool, text, &spec->scenario, scenario));
    scenario->source = text->name;
    pool_free(text->pool);
    return STATUS_OK;
}

static Status read_path(Pool *pool, const InputSpec *spec, Diag *diag, Scenario *scenario)
{
    SCRATCH(reading);
    Text text;
    const Setting *graph = &spec->graph;
    const char *encoding = spec->scenario.read.dialect.encoding.text;
    TRY(diag_locate(diag, text_open_in(&reading, graph->text, encoding, diag, &text), "%s",
                    graph->origin));
    if (input_is_scenario_file(&text, spec->scenario.read.format))
        return FAIL_INPUT(diag, "%s: %s is JSON, not a graph; name a graph file", graph->origin,
                          graph->text);
    return read_text(pool, &text, spec, scenario);
}

static Status load(Pool *pool, const InputSpec *spec, Diag *diag, Scenario *scenario)
{
    if ((spec->text != NULL) + (spec->graph.text != NULL) + (spec->generate.text != NULL) > 1)
        return FAIL_INPUT(diag, "%s: gives a second graph; keep one",
                          spec->generate.text ? spec->generate.origin : spec->graph.origin);
    if (spec->generate.text)
        return generate(pool, spec, diag, scenario);
    if (spec->text)
        return read_text(pool, spec->text, spec, scenario);
    if (spec->graph.text)
        return read_path(pool, spec, diag, scenario);
    if (spec->scenario_file)
        return FAIL_INPUT(diag, "%s: names no graph; add \"graph\": \"FILE\"", spec->scenario_file);
    return FAIL_INPUT(diag,
                      "no graph was given; name a graph file, a scenario, or - for standard input");
}

Status input_load(Pool *pool, const InputSpec *spec, Diag *diag, Scenario *scenario,
                  const Steady **steady)
{
    TRY(load(pool, spec, diag, scenario));
    TRY(event_rate_settle(scenario, spec->scenario.event_rate, diag, steady));
    return scenario->profile ? profiled_settle(scenario, &spec->scenario, diag, steady) : STATUS_OK;
}
