/* Observed loads and traffic, and the rating of a mapping by replay. A window takes the most that
 * any processor spends on its work and its messages, and then the barrier. */
#include "plan/replayed.h"

#include "plan/polish.h"
#include "trace/windows.h"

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
    for (size_t i = windows_find_event(trace, recording->warmup); i < trace->count; i++) {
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
    while (windows_next(&windows))
        count++;
    return count > 1 ? 1 / (count * windows.stride) : 1;
}

/* Sums over windows. `peak` is of the work alone, and `busiest` of work and messages. */
typedef struct {
    double windows, events, work, remote, peak, busiest;
} Totals;

typedef struct {
    const Recording *recording;
    const Mapping *mapping;
    double message;  /* in units of grain */
    double *load;    /* by processor; all 0 between windows */
    double *carried; /* by processor, in all the windows */
} Player;

static void clear_loads(const Player *player, const Window *window)
{
    const Recording *recording = player->recording;
    const Mapping *mapping = player->mapping;
    const TraceEvent *event = recording->trace.event;
    if (mapping->processors < 8 * (window->last - window->first)) {
        memset(player->load, 0, mapping->processors * sizeof *player->load);
        return;
    }
    for (size_t i = window->first; i < window->last; i++)
        player->load[mapping_of(mapping, event[i].target)] = 0;
    for (size_t i = window->first_send; i < window->last_send; i++)
        player->load[mapping_of(mapping, event[recording->sending[i]].source)] = 0;
}

static void play_window(const Player *player, const Window *window, Totals *totals)
{
    const Recording *recording = player->recording;
    const Mapping *mapping = player->mapping;
    const TraceEvent *event = recording->trace.event;
    double peak = 0;
    double all = 0;
    size_t remote = 0;
    for (size_t i = window->first; i < window->last; i++) {
        double work = recording_work(recording, i);
        uint32_t home = mapping_of(mapping, event[i].target);
        all += work;
        player->carried[home] += work;
        peak = greater(peak, player->load[home] += work);
    }
    double busiest = peak;
    for (size_t i = window->first_send; i < window->last_send; i++) {
        const TraceEvent *sent = &event[recording->sending[i]];
        uint32_t home = mapping_of(mapping, sent->source);
        bool leaves = home != mapping_of(mapping, sent->target);
        remote += leaves;
        busiest = greater(busiest, player->load[home] += leaves * player->message);
    }
    clear_loads(player, window);
    totals->windows++;
    totals->events += (double)(window->last - window->first);
    totals->work += all;
    totals->remote += (double)remote;
    totals->peak += peak;
    totals->busiest += busiest;
}

/* Where the windows are so long that few events follow the warm-up's last one, all are measured.
 * Returns the first event that is. */
static size_t play_all(const Player *player, double lookahead, Totals *totals,
                       double *windows_in_all)
{
    const Recording *recording = player->recording;
    const Trace *trace = &recording->trace;
    size_t warm = windows_find_event(trace, recording->warmup);
    Windows windows = windows_all(recording, lookahead);
    while (windows.window.last < warm && windows_next(&windows))
        ++*windows_in_all;
    if (2 * (trace->count - windows.window.last) < trace->count - warm) {
        windows = windows_all(recording, lookahead);
        *windows_in_all = 0;
    }
    size_t first = windows.window.last;
    while (windows_next(&windows))
        play_window(player, &windows.window, totals);
    *windows_in_all += totals->windows;
    return first;
}

static Status find_bottleneck(const Recording *recording, size_t first, Figures *figures)
{
    SCRATCH(scratch);
    double *load;
    NEW(&scratch, load, recording->scenario.lps);
    for (size_t i = first; i < recording->trace.count; i++)
        load[recording->trace.event[i].target] += recording_work(recording, i);
    figures->bottleneck = number_argmax(load, recording->scenario.lps);
    figures->bottleneck_share =
        load[figures->bottleneck] / number_sum(load, recording->scenario.lps);
    return STATUS_OK;
}

static Status rate_one(const Workload *workload, const Mapping *mapping, Rating rating,
                       Outlook *outlook)
{
    SCRATCH(scratch);
    const Recording *recording = workload->source;
    const Costs *costs = &workload->costs;
    Scenario mapped = *workload->scenario;
    Player player = {
        .recording = recording, .mapping = mapping, .message = costs->message / costs->event};
    Totals totals = {0};
    Figures figures = {.lp_events = recording->events};
    double windows_in_all = 0;
    NEW(&scratch, player.load, mapping->processors);
    NEW(&scratch, player.carried, mapping->processors);
    scenario_map(&mapped, mapping);
    double lookahead = mapped.uncut ? HUGE_VAL : mapped.lookahead;
    if (rating == RATING_FULL)
        TRY(find_bottleneck(recording, play_all(&player, lookahead, &totals, &windows_in_all),
                            &figures));
    else
        for (Windows windows = windows_sample(recording, lookahead, SAMPLE_EVENTS);
             windows_next(&windows);)
            play_window(&player, &windows.window, &totals);
    double work = greater(totals.work, 1e-100);
    figures.events = totals.events / totals.windows;
    figures.work = work / totals.windows;
    figures.busiest_processor = number_argmax(player.carried, mapping->processors);
    figures.mean_load = work / greater(player.carried[figures.busiest_processor], 1e-100);
    figures.per_window = work / greater(totals.peak, 1e-100);
    /* Only the messages that lengthen a window count against it. */
    double felt = costs->message > 0 ? (totals.busiest - totals.peak) / player.message : 0;
    *outlook = cost_outlook(
        &mapped, &figures, (Traffic){totals.remote / totals.windows, felt / totals.windows}, costs);
    outlook->windows = windows_in_all;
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
