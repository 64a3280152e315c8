/* Building a scenario on a graph. */
#include "scenario/build.h"

#include "base/number.h"
#include "graph/weights.h"
#include "scenario/lp_table.h"
#include "scenario/profile/flows.h"
#include "scenario/profile/read.h"

#include <string.h>

/* Keeps the listed LPs, with their entries in every array by LP. */
static Status keep_lps(Scenario *scenario, const uint32_t *members, uint32_t count,
                       const uint32_t *place)
{
    Network whole = scenario->network;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (place[lp] == NONE)
            TRY(names_append(scenario->pool, &scenario->dropped, scenario_name(scenario, lp)));
    TRY(names_index(scenario->pool, &scenario->dropped));
    TRY(graph_induce(scenario->pool, &whole.graph, members, count, place,
                     &scenario->network.graph));
    TRY(names_select(scenario->pool, &whole.names, members, count, &scenario->network.names));
    FORMAT(scenario->pool, scenario->network.reading, "%s, largest component (%s of %s LPs)",
           whole.reading, number_grouped(count).text, number_grouped(scenario->lps).text);
    links_renumber(&scenario->network.links, place);
    graph_release(scenario->pool, &whole.graph);
    scenario->lps = count;
    return STATUS_OK;
}

static Status keep_largest_component(Scenario *scenario)
{
    SCRATCH(scratch);
    uint32_t *component;
    uint32_t components;
    uint32_t *size;
    uint32_t *members;
    TRY(graph_components(&scratch, &scenario->network.graph, &component, &components));
    NEW(&scratch, size, components);
    NEW(&scratch, members, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        size[component[lp]]++;
    uint32_t largest = component[0];
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        largest = size[component[lp]] > size[largest] ? component[lp] : largest;
    uint32_t count = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        members[count] = lp;
        component[lp] = component[lp] == largest ? count++ : NONE;
    }
    return count == scenario->lps ? STATUS_OK : keep_lps(scenario, members, count, component);
}

static Status add_self_loops(Scenario *scenario, const bool *looped, uint32_t count)
{
    Graph old = scenario->network.graph;
    Graph *graph = &scenario->network.graph;
    TRY(graph_allocate(scenario->pool, old.lps, graph_edges(&old) + count, graph));
    graph->symmetric = old.symmetric;
    for (uint32_t lp = 0; lp < old.lps; lp++) {
        size_t at = graph->first[lp];
        size_t degree = graph_degree(&old, lp);
        memcpy(graph->target + at, old.target + old.first[lp], degree * sizeof *old.target);
        memcpy(graph->weight + at, old.weight + old.first[lp], degree * sizeof *old.weight);
        if (looped[lp]) {
            graph->target[at] = lp;
            graph->weight[at] = 1;
        }
        graph->first[lp + 1] = at + degree + looped[lp];
    }
    graph_release(scenario->pool, &old);
    return STATUS_OK;
}

static Status report_dead_ends(const Scenario *scenario, DeadEnds rule, Diag *diag)
{
    uint32_t count = scenario->mute;
    uint32_t example = scenario->first_mute;
    if (rule == DEAD_ENDS_ERROR)
        return FAIL_INPUT(
            diag,
            "LP '%.80s' receives events but cannot send any (%u such LP%s); give it an edge, or "
            "pass --dead-ends restart, --dead-ends self or --largest-component",
            scenario_name(scenario, example), count, plural(count));
    diag_warn(diag,
              "%s LP%s, such as '%.80s', can receive but not send; an event there goes %s (see "
              "--dead-ends)",
              number_grouped(count).text, plural(count), scenario_name(scenario, example),
              rule == DEAD_ENDS_SELF ? "to the same LP for ever"
                                     : "next to an LP drawn by the initial loads");
    return STATUS_OK;
}

static Status settle_dead_ends(Scenario *scenario, DeadEnds rule)
{
    const Graph *graph = &scenario->network.graph;
    uint32_t silent = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        silent += !graph_degree(graph, lp);
    if (!silent)
        return STATUS_OK;
    SCRATCH(scratch);
    bool *receives;
    bool *looped;
    NEW(&scratch, receives, graph->lps);
    NEW(&scratch, looped, graph->lps);
    for (size_t e = 0; e < graph_edges(graph); e++)
        receives[graph->target[e]] = true;

    for (uint32_t lp = graph->lps; lp-- > 0;) {
        looped[lp] = !graph_degree(graph, lp) && (!receives[lp] || rule == DEAD_ENDS_SELF);
        if (!graph_degree(graph, lp) && receives[lp]) {
            scenario->mute++;
            scenario->first_mute = lp;
        }
    }
    scenario->dead_ends = rule == DEAD_ENDS_RESTART ? scenario->mute : 0;
    return silent > scenario->dead_ends ? add_self_loops(scenario, looped, silent) : STATUS_OK;
}

/* Weights near the ends of the double range overflow or vanish once they are added or divided. */
static Status check_weights(const Scenario *scenario, Diag *diag)
{
    const Graph *graph = &scenario->network.graph;
    size_t extreme = 0;
#pragma omp parallel for reduction(+ : extreme) if (graph_edges(graph) > THREADED_EDGES)
    for (size_t e = 0; e < graph_edges(graph); e++)
        extreme += (size_t)((graph->weight[e] < 1e-140) | (graph->weight[e] > 1e140));
    for (uint32_t lp = 0; extreme && lp < graph->lps; lp++)
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (graph->weight[e] < 1e-140 || graph->weight[e] > 1e140)
                return FAIL_INPUT(diag,
                                  "the edge from '%.80s' to '%.80s' weighs %g; scale the weights "
                                  "to lie between 1e-140 and 1e140",
                                  scenario_name(scenario, lp),
                                  scenario_name(scenario, graph->target[e]), graph->weight[e]);
    return STATUS_OK;
}

/* A self loop that is no link of the file has no delay. Where all delays are one, that is the
 * lookahead, and the model with one lookahead applies. */
static Status find_delays(Scenario *scenario)
{
    const Graph *graph = &scenario->network.graph;
    const Links *links = &scenario->network.links;
    double longest = links->timed ? links_longest(links) : 0;
    scenario->restart_delay = scenario->lookahead = longest > 0 ? longest : scenario->lookahead;
    if (!links->timed)
        return STATUS_OK;
    bool uniform = true;
    NEW(scenario->pool, scenario->delay, graph_edges(graph));
    for (size_t i = 0; i < links->count; i++)
        uniform = uniform && links->item[i].delay == scenario->lookahead;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
            const Link *link = links_find(links, lp, graph->target[e]);
            scenario->delay[e] = link ? link->delay : 0;
            uniform = uniform && link;
        }
    }
    if (uniform) {
        pool_release(scenario->pool, scenario->delay);
        scenario->delay = NULL;
    }
    return STATUS_OK;
}

static bool are_alike(const Scenario *scenario)
{
    for (uint32_t lp = 1; lp < scenario->lps; lp++)
        if (scenario->grain[lp] != scenario->grain[0] ||
            scenario->events[lp] != scenario->events[0] ||
            scenario->pdf_of[lp] != scenario->pdf_of[0])
            return false;
    return true;
}

static Status apply_loads(Scenario *scenario, const ScenarioSpec *spec, Diag *diag)
{
    SCRATCH(scratch);
    Loads loads = {
        .scenario = scenario, .dialect = spec->read.dialect, .diag = diag, .scratch = &scratch};
    loads.dialect.header = HEADER_AUTO; /* --header speaks of the graph */
    TRY(loads_apply(&loads, spec));
    if (spec->lp_table.text)
        TRY(lp_table_read(&loads, &spec->lp_table));
    TRY(loads_finish(&loads, spec));
    scenario->loads_guessed =
        !scenario->profile && !scenario->network.weighted && are_alike(scenario);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        scenario->population += scenario->events[lp];
    if (!scenario->population)
        return FAIL_INPUT(diag, "no LP has an initial event, so nothing happens; raise --events");
    return STATUS_OK;
}

static Status check_assumed_lookahead(Scenario *scenario, Diag *diag)
{
    Timebase *timebase = &scenario->timebase;
    if (timebase->unit && !timebase->declared)
        return FAIL_INPUT(diag,
                          "%s: has a time with a unit, but the default lookahead of 1 has none; "
                          "pass --L with a unit, as in --L 1%s, or --time-unit",
                          timebase->first, times_unit_name(timebase->unit));
    return times_adopt(timebase, (Time){scenario->lookahead, UNIT_NONE}, "the default --L", 0,
                       &scenario->lookahead, diag);
}

Status scenario_assemble(Pool *pool, const Network *network, const ScenarioSpec *spec, Diag *diag,
                         Scenario *scenario)
{
    *scenario = (Scenario){.pool = pool,
                           .encoding = spec->read.dialect.encoding.text,
                           .network = *network,
                           .lps = network->graph.lps,
                           .lookahead = spec->lookahead,
                           .timebase = spec->timebase,
                           .delays_replaced = spec->read.ignore_delays,
                           .usual_pdf = NONE,
                           .seed = spec->seed};
    if (spec->largest_component)
        TRY(keep_largest_component(scenario));
    graph_set_weights(&scenario->network.graph, spec->weights, PARALLEL_COUNTED, spec->seed);
    if (spec->weights != WEIGHTS_FILE)
        FORMAT(pool, scenario->network.reading, "%s, %s", scenario->network.reading,
               graph_weights_title(spec->weights));
    TRY(check_weights(scenario, diag));
    if (spec->local > 0) {
        TRY(graph_set_local(pool, &scenario->network.graph, spec->local));
        FORMAT(pool, scenario->network.reading, "%s, %.3g%% of the events local",
               scenario->network.reading, 100 * spec->local);
    }
    scenario->edges = graph_edges(&scenario->network.graph);
    if (spec->profile.text) {
        TRY(profile_read(scenario, &spec->profile, spec->read.dialect, diag));
        TRY(profile_set_flows(scenario));
    }
    TRY(settle_dead_ends(scenario, spec->dead_ends));
    TRY(find_delays(scenario));
    scenario->mapping.processors = scenario->lps;
    TRY(apply_loads(scenario, spec, diag));
    return spec->lookahead_assumed && !network->links.timed
               ? check_assumed_lookahead(scenario, diag)
               : STATUS_OK;
}

Status scenario_build(Pool *pool, const Network *network, const ScenarioSpec *spec, Diag *diag,
                      Scenario *scenario)
{
    TRY(scenario_assemble(pool, network, spec, diag, scenario));
    return scenario->mute ? report_dead_ends(scenario, spec->dead_ends, diag) : STATUS_OK;
}

Status scenario_read(Pool *pool, Text *text, const ScenarioSpec *spec, Scenario *scenario)
{
    ScenarioSpec timed = *spec; /* the file may be the first to give a unit */
    ReadSpec read = spec->read;
    Timebase unused = {.unit = UNIT_S, .declared = true};
    read.timebase = spec->undelayed_by ? &unused : &timed.timebase;
    read.ignore_weights = spec->weights != WEIGHTS_FILE;
    Network network = {0};
    TRY(graph_read(pool, text, &read, &network));
    if (spec->undelayed_by && network.links.timed) {
        diag_warn(text->diag, "%s: its delays are not used, since %s knows only one lookahead",
                  text->name, spec->undelayed_by);
        network.links.timed = false;
    }
    return scenario_build(pool, &network, &timed, text->diag, scenario);
}
