/* The network, the grains and the order of sending that a trace implies. */
#include "trace/recording.h"

#include "scenario/build.h"
#include "trace/sends.h"

#include <math.h>
#include <string.h>

/* A link that carried nothing keeps a trace of weight, so that idle LPs stay by their neighbours.
 */
static const double idle_weight = 1e-6;

static Status count_traffic(Pool *pool, const Topology *topology, const Trace *trace,
                            const Pairs *pairs, Graph *graph)
{
    const Graph *stated = &topology->network.graph;
    EdgeList edges = {0};
    TRY(edges_reserve(pool, &edges, pairs->count + 1));
    for (const Pair *pair = pairs->item; pair < pairs->item + pairs->count; pair++)
        TRY(edges_add(pool, &edges, pair->source, pair->target, pair->events));
    for (uint32_t lp = 0; lp < stated->lps; lp++)
        for (size_t e = stated->first[lp]; e < stated->first[lp + 1]; e++)
            TRY(edges_add(pool, &edges, lp, stated->target[e], idle_weight));
    for (size_t i = 0; i < trace->links.count; i++)
        TRY(edges_add(pool, &edges, trace->links.item[i].source, trace->links.item[i].target,
                      idle_weight));
    return graph_from_edges(pool, trace->names.count, &edges, graph);
}

static Status build_scenario(Pool *pool, Topology *topology, ScenarioSpec spec, Diag *diag,
                             Recording *recording)
{
    SCRATCH(scratch);
    const Trace *trace = &recording->trace;
    Network network = {.names = trace->names, .directed = true, .reading = trace->reading};
    Pairs pairs;
    TRY(pairs_find(&scratch, trace, &pairs));
    TRY(count_traffic(pool, topology, trace, &pairs, &network.graph));
    if (!(spec.lookahead > 0) && !topology->network.links.timed)
        spec.lookahead = trace->stated_lookahead;
    if (spec.lookahead > 0) {
        TRY(topology_ties(pool, topology, trace, &network.links));
    } else {
        TRY(topology_links(pool, topology, trace, &pairs, diag, &network.links,
                           &recording->unstated));
        if (trace->links.timed)
            TRY(topology_count_unknown(pool, topology, trace, &network.links, &recording->unknown));
        /* Where no link has a delay, windows only measure, and a hundred of them will do. */
        double span = trace->event[trace->count - 1].time - trace->event[0].time;
        spec.lookahead = span > 1e-90 ? span / 100 : 1;
    }
    spec.timebase = trace->timebase;
    TRY(scenario_assemble(pool, &network, &spec, diag, &recording->scenario));
    recording->scenario.source = topology->trace;
    recording->scenario.dropped = trace->modules;
    recording->scenario.idle = trace->idle;
    return STATUS_OK;
}

static void add_loads(const Recording *recording, size_t first, size_t end, double sign,
                      double *restrict events, double *restrict work)
{
    for (size_t i = first; i < end; i++) {
        events[recording->trace.event[i].target] += sign;
        work[recording->trace.event[i].target] += sign * recording_work(recording, i);
    }
}

Status recording_loads(Pool *pool, const Recording *recording, size_t first, double **events,
                       double **work)
{
    uint32_t lps = recording->scenario.lps;
    NEW(pool, *events, lps);
    NEW(pool, *work, lps);
    memcpy(*events, recording->events, lps * sizeof **events);
    memcpy(*work, recording->work, lps * sizeof **work);
    add_loads(recording, first, recording->warm, 1, *events, *work);
    add_loads(recording, recording->warm, first, -1, *events, *work);
    for (uint32_t lp = 0; lp < lps; lp++)
        (*work)[lp] = (*events)[lp] > 0 ? greater((*work)[lp], 0) : 0; /* less what rounding left */
    return STATUS_OK;
}

/* The slices give each LP's work only roughly, and the load profile exactly. */
static void weigh_by_profile(Recording *recording)
{
    const LoadProfile *profile = &recording->sampling->profile;
    double kept = number_sum(recording->work, profile->lps);
    double warmup = sampling_run_time(recording->sampling, &recording->trace, recording->warmup);
    memset(recording->work, 0, profile->lps * sizeof *recording->work);
    load_profile_add(profile, load_profile_at_time(profile, warmup), profile->bins, NULL,
                     recording->grain, recording->work);
    if (number_sum(recording->work, profile->lps) > 0)
        number_normalise(recording->work, profile->lps, kept);
}

static Status weigh_lps(Pool *pool, Recording *recording)
{
    const Trace *trace = &recording->trace;
    Scenario *scenario = &recording->scenario;
    double cost = 0;
    for (size_t i = 0; trace->cost && i < trace->count; i++)
        cost += trace->cost[i];
    recording->mean_cost = cost / (double)trace->count;
    recording->grain = scenario->grain;
    NEW(pool, recording->events, scenario->lps);
    NEW(pool, scenario->grain, scenario->lps);
    NEW(pool, recording->work, scenario->lps);
    recording->warm = trace_find_event(trace, recording->warmup);
    add_loads(recording, recording->warm, trace->count, 1, recording->events, recording->work);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        scenario->grain[lp] = cost > 0 && recording->events[lp] > 0
                                  ? greater(recording->work[lp] / recording->events[lp], 1e-9)
                                  : recording->grain[lp];
    if (recording_is_thinned(recording))
        weigh_by_profile(recording);
    return STATUS_OK;
}

Status recording_open(Pool *pool, Topology *topology, const ScenarioSpec *spec, double warmup,
                      Diag *diag, Recording *recording)
{
    Trace *trace = &recording->trace;
    double first = trace->event[0].time;
    double last = trace->event[trace->count - 1].time;
    if (warmup - trace->origin > last)
        return FAIL_INPUT(diag,
                          "no window starts after the warm-up, which ends at %s; lower --warmup",
                          times_show(&trace->timebase, warmup, 6).text);
    recording->warmup =
        isnan(warmup)
            ? lesser(first + (last - first) / 10, trace->event[trace->count / 10].time)
            : sampling_trace_time(recording->sampling, trace, greater(warmup - trace->origin, 0));
    recording->topology = topology->name;
    NEW(pool, recording->sending, trace->count);
    Status ordered = STATUS_OK;
    Status built = STATUS_OK;
#pragma omp parallel if (trace->count > THREADED_EVENTS)
#pragma omp master
    {
#pragma omp task
        ordered = sends_order(trace, recording->sending, &recording->sends);
        built = build_scenario(pool, topology, *spec, diag, recording);
        built = built == STATUS_OK ? weigh_lps(pool, recording) : built;
    }
    TRY(built);
    return ordered;
}

Dominant recording_find_dominant(const Recording *recording)
{
    static const double notable_share = 0.05;
    static const double beyond_usual = 100; /* times the mean of the others */
    const Trace *trace = &recording->trace;
    size_t most = 0;
    if (!(recording->mean_cost > 0) || recording_is_thinned(recording))
        return (Dominant){0};
    for (size_t i = 0; i < trace->count; i++)
        most = trace->cost[i] > trace->cost[most] ? i : most;
    double share = trace->cost[most] / (recording->mean_cost * (double)trace->count);
    bool dominates =
        share > notable_share && share * (double)(trace->count - 1) > beyond_usual * (1 - share);
    return (Dominant){most, dominates ? share : 0};
}

Status recording_tame(Pool *pool, const Recording *recording, size_t event, Recording *tamed)
{
    size_t count = recording->trace.count;
    double others = 0;
    *tamed = *recording;
    NEW(pool, tamed->trace.cost, count);
    for (size_t i = 0; i < count; i++)
        others += tamed->trace.cost[i] = i == event ? 0 : recording->trace.cost[i];
    tamed->trace.cost[event] = (float)(others / greater((double)count - 1, 1));
    tamed->scenario.grain = recording->grain;
    return weigh_lps(pool, tamed);
}

Status recording_list_routes(Pool *pool, Recording *recording)
{
    Route *route;
    NEW(pool, route, recording->sends);
#pragma omp parallel for if (recording->sends > THREADED_EVENTS)
    for (size_t send = 0; send < recording->sends; send++)
        route[send] = recording_route(recording, send);
    recording->route = route;
    return STATUS_OK;
}

Status recording_list_messages(Pool *pool, Recording *recording)
{
    const Trace *trace = &recording->trace;
    uint32_t before = 0;
    NEW(pool, recording->message, recording->sends + 1);
    for (size_t send = 0; send < recording->sends; send++) {
        const TraceEvent *event = &trace->event[recording->sending[send]];
        while (before < trace->count && trace->event[before].time <= event->sent)
            before++;
        if (event->source != event->target)
            recording->message[recording->messages++] =
                (Message){before, {event->source, event->target}};
    }
    recording->message[recording->messages].before = NONE;
    return STATUS_OK;
}
