/* Observed loads and traffic, and the rating of a mapping by replay. A window takes the most that
 * any processor spends on its work and its messages, and then the barrier. */
#include "plan/replayed.h"

#include "partition/polish.h"
#include "timing/yawns_replay.h"
#include "trace/phases.h"
#include "trace/window_costs.h"

#include <math.h>
#include <string.h>

/* A rough rating sees this many events. Their sums are then good to about a percent. */
enum { SAMPLE_EVENTS = 150000 };

static Status weigh(const Workload *workload, Pool *pool, Demand *demand)
{
    const Recording *recording = workload->source;
    const Trace *trace = &recording->trace;
    uint32_t lps = recording->scenario.lps;
    NEW(pool, demand->load, lps);
    NEW(pool, demand->grain, lps);
    for (size_t i = trace_find_event(trace, recording->warmup); i < trace->count; i++) {
        double work = recording_work(recording, i);
        demand->load[trace->event[i].target] += work;
        demand->grain[trace->event[i].target] += work * work;
    }
    for (uint32_t lp = 0; lp < lps; lp++)
        demand->grain[lp] = demand->load[lp] > 0 ? demand->grain[lp] / demand->load[lp] : 1;
    if (recording_is_thinned(recording))
        memcpy(demand->load, recording->work, lps * sizeof *demand->load);
    Phases phases;
    TRY(phases_find(recording, &phases));
    if (phases.count > 1) {
        demand->phases = phases.count;
        TRY(phases_weigh(pool, recording, &phases, &demand->by_phase));
    }
    return graph_mirror(pool, &recording->scenario.network.graph, &demand->traffic);
}

static double window_share(const Workload *workload, double lookahead)
{
    Windows windows = windows_sample(workload->source, lookahead, SAMPLE_EVENTS);
    double count = 0;
    windows.silent = true;
    while (windows_next(&windows))
        count++;
    return count > 1 ? 1 / (count * windows.stride) : 1;
}

static void add_window(const WindowCost *played, WindowTotals *totals)
{
    totals->windows++;
    totals->events += (double)(played->window.last - played->window.first);
    totals->work += played->work;
    totals->remote += played->remote;
    totals->peak += played->peak;
    totals->busiest += played->busiest;
}

/* Where the windows are so long that few events follow the warm-up's last one, all are measured. */
static Windows skip_warmup(const Recording *recording, double lookahead, double *skipped)
{
    const Trace *trace = &recording->trace;
    size_t warm = trace_find_event(trace, recording->warmup);
    Windows windows = windows_all(recording, lookahead);
    while (windows.window.last < warm && windows_next(&windows))
        ++*skipped;
    if (2 * (trace->count - windows.window.last) >= trace->count - warm)
        return windows;
    *skipped = 0;
    return windows_all(recording, lookahead);
}

/* `carried` gets the work of each processor. */
static void note_loads(const Mapping *mapping, const double *load, uint32_t lps, double *carried,
                       Figures *figures)
{
    for (uint32_t lp = 0; lp < lps; lp++)
        carried[mapping_of(mapping, lp)] += load[lp];
    figures->bottleneck = number_argmax(load, lps);
    figures->bottleneck_share = load[figures->bottleneck] / number_sum(load, lps);
}

static Status play_plainly(const Workload *workload, const Scenario *mapped, Rating rating,
                           WindowTotals *totals, double *carried, Figures *figures)
{
    SCRATCH(scratch);
    const Recording *recording = workload->source;
    const Mapping *mapping = &mapped->mapping;
    double lookahead = mapped->uncut ? HUGE_VAL : mapped->lookahead;
    Windows windows = rating == RATING_FULL ? skip_warmup(recording, lookahead, &totals->skipped)
                                            : windows_sample(recording, lookahead, SAMPLE_EVENTS);
    WindowCosts costs;
    TRY(window_costs_open(&scratch, windows, mapping,
                          workload->costs.message / workload->costs.event, &costs));
    if (rating == RATING_FULL) {
        double *events;
        double *load;
        TRY(recording_loads(&scratch, recording, windows.window.last, &events, &load));
        note_loads(mapping, load, mapped->lps, carried, figures);
    }
    for (const WindowCost *played; (played = window_costs_next(&costs));) {
        add_window(played, totals);
        for (size_t i = played->window.first; rating == RATING_ROUGH && i < played->window.last;
             i++)
            carried[mapping_of(mapping, recording->trace.event[i].target)] +=
                recording_work(recording, i);
    }
    return STATUS_OK;
}

/* A simulator's rules change a figure by little, so a rough rating of a whole trace ignores them.
 */
static Status play(const Workload *workload, const Scenario *mapped, Rating rating,
                   WindowTotals *totals, double *carried, Figures *figures)
{
    const Recording *recording = workload->source;
    double share =
        rating == RATING_FULL ? 1 : lesser(SAMPLE_EVENTS / (double)recording->trace.count, 1);
    if (!yawns_replay_is_needed(recording, &workload->costs) ||
        (share < 1 && !recording_is_thinned(recording) &&
         cost_nodes(&workload->costs, mapped->mapping.processors) < 2))
        return play_plainly(workload, mapped, rating, totals, carried, figures);
    TRY(yawns_replay(recording, mapped, &workload->costs, share, totals));
    note_loads(&mapped->mapping, recording->work, mapped->lps, carried, figures);
    number_normalise(carried, mapped->mapping.processors, totals->work);
    return STATUS_OK;
}

static Status rate_one(const Workload *workload, const Mapping *mapping, Rating rating,
                       Outlook *outlook)
{
    SCRATCH(scratch);
    const Recording *recording = workload->source;
    const Costs *costs = &workload->costs;
    Scenario mapped = *workload->scenario;
    WindowTotals totals = {0};
    Figures figures = {.lp_events = recording->events};
    double *carried;
    NEW(&scratch, carried, mapping->processors);
    scenario_map(&mapped, mapping);
    TRY(play(workload, &mapped, rating, &totals, carried, &figures));
    double work = greater(totals.work, 1e-100);
    figures.events = totals.events / totals.windows;
    figures.work = work / totals.windows;
    figures.busiest_processor = number_argmax(carried, mapping->processors);
    figures.mean_load = work / greater(carried[figures.busiest_processor], 1e-100);
    figures.per_window = work / greater(totals.peak, 1e-100);
    /* Only the messages that lengthen a window count against it. */
    Traffic traffic = {.remote = totals.remote / totals.windows,
                       .between_nodes = totals.between_nodes / totals.windows,
                       .sending = (totals.busiest - totals.peak) * costs->event / totals.windows,
                       .quiet = totals.quiet / totals.windows};
    *outlook = cost_outlook(&mapped, &figures, traffic, costs);
    outlook->windows = rating == RATING_FULL ? round(totals.skipped + totals.windows) : 0;
    outlook->rough = rating == RATING_ROUGH;
    return STATUS_OK;
}

static Status rate(const Workload *workload, const Mapping *mappings, size_t count, Rating rating,
                   Outlook *outlooks)
{
    for (size_t i = 0; i < count; i++)
        TRY(rate_one(workload, &mappings[i], rating, &outlooks[i]));
    return STATUS_OK;
}

static Status improve(const Workload *workload, Mapping *mapping)
{
    Scenario mapped = *workload->scenario;
    scenario_map(&mapped, mapping);
    return polish(workload->source, &mapped, &workload->costs, mapping);
}

Workload replayed_workload(const Recording *recording, const Scenario *scenario, Costs costs)
{
    static const WorkloadMethods methods = {
        .weigh = weigh, .window_share = window_share, .rate = rate, .improve = improve};
    return (Workload){
        .methods = &methods, .source = recording, .scenario = scenario, .costs = costs};
}
