/* Observed loads and traffic, and the rating of a mapping by replay. A window takes the most that
 * any processor spends on its work and its messages, and then the barrier. */
#include "plan/replayed.h"

#include "partition/polish.h"
#include "trace/window_costs.h"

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

/* Sums over windows. `peak` is of the work alone, and `busiest` of work and messages. */
typedef struct {
    double windows, events, work, remote, peak, busiest;
    double skipped;  /* windows */
    double *carried; /* the work of each processor */
} Totals;

static void add_window(const WindowCost *played, Totals *totals)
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

static Status play_all(WindowCosts *costs, Totals *totals, Figures *figures)
{
    SCRATCH(scratch);
    const Recording *recording = costs->windows.recording;
    uint32_t lps = recording->scenario.lps;
    double *events;
    double *load;
    TRY(recording_loads(&scratch, recording, costs->windows.window.last, &events, &load));
    for (uint32_t lp = 0; lp < lps; lp++)
        totals->carried[mapping_of(costs->mapping, lp)] += load[lp];
    figures->bottleneck = number_argmax(load, lps);
    figures->bottleneck_share = load[figures->bottleneck] / number_sum(load, lps);
    for (const WindowCost *played; (played = window_costs_next(costs));)
        add_window(played, totals);
    return STATUS_OK;
}

static void play_sample(WindowCosts *costs, Totals *totals)
{
    const Recording *recording = costs->windows.recording;
    for (const WindowCost *played; (played = window_costs_next(costs));) {
        add_window(played, totals);
        for (size_t i = played->window.first; i < played->window.last; i++)
            totals->carried[mapping_of(costs->mapping, recording->trace.event[i].target)] +=
                recording_work(recording, i);
    }
}

static Status rate_one(const Workload *workload, const Mapping *mapping, Rating rating,
                       Outlook *outlook)
{
    SCRATCH(scratch);
    const Recording *recording = workload->source;
    const Costs *costs = &workload->costs;
    Scenario mapped = *workload->scenario;
    WindowCosts replay;
    Totals totals = {0};
    Figures figures = {.lp_events = recording->events};
    NEW(&scratch, totals.carried, mapping->processors);
    scenario_map(&mapped, mapping);
    double lookahead = mapped.uncut ? HUGE_VAL : mapped.lookahead;
    Windows windows = rating == RATING_FULL ? skip_warmup(recording, lookahead, &totals.skipped)
                                            : windows_sample(recording, lookahead, SAMPLE_EVENTS);
    TRY(window_costs_open(&scratch, windows, mapping, costs->message / costs->event, &replay));
    if (rating == RATING_FULL)
        TRY(play_all(&replay, &totals, &figures));
    else
        play_sample(&replay, &totals);
    double work = greater(totals.work, 1e-100);
    figures.events = totals.events / totals.windows;
    figures.work = work / totals.windows;
    figures.busiest_processor = number_argmax(totals.carried, mapping->processors);
    figures.mean_load = work / greater(totals.carried[figures.busiest_processor], 1e-100);
    figures.per_window = work / greater(totals.peak, 1e-100);
    /* Only the messages that lengthen a window count against it. */
    double felt = costs->message > 0 ? (totals.busiest - totals.peak) / replay.message : 0;
    *outlook = cost_outlook(
        &mapped, &figures, (Traffic){totals.remote / totals.windows, felt / totals.windows}, costs);
    outlook->windows = rating == RATING_FULL ? totals.skipped + totals.windows : 0;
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
