/* A window takes the most that any processor spends on its work and its messages, and then the
 * barrier. Before the first window of each period, the balancer is shown the period before. */
#include "timing/rebalanced.h"

#include "scenario/balancer.h"
#include "trace/windows.h"

#include <string.h>

typedef struct {
    double seconds;
    size_t window; /* that those are of, by the end of its events */
} Clock;

typedef struct {
    const Recording *recording;
    const Costs *costs;
    Balancer balancer;
    double event;   /* seconds for a unit of grain in a parallel run */
    double barrier; /* seconds */
    uint32_t *processor;
    Clock *clock;          /* by processor */
    double *work, *events; /* by LP, in the last period */
    size_t unseen; /* the first event that the balancer was not shown; if thinned, the first bin */
    RebalancedRun *run;
} Replayer;

static inline double spend(Clock *clock, const Window *window, double seconds)
{
    clock->seconds = (clock->window == window->last ? clock->seconds : 0) + seconds;
    clock->window = window->last;
    return clock->seconds;
}

static double play_window(Replayer *self, const Window *window)
{
    const Recording *recording = self->recording;
    const Costs *costs = self->costs;
    double busiest = 0;
    double all = 0;
    for (size_t i = window->first; i < window->last; i++) {
        Clock *clock = &self->clock[self->processor[recording->trace.event[i].target]];
        double work = recording_work(recording, i);
        all += work;
        busiest = greater(busiest, spend(clock, window, self->event * work));
    }
    for (size_t i = window->first_send; i < window->last_send; i++) {
        Route route = recording_route(recording, i);
        uint32_t from = self->processor[route.source];
        uint32_t to = self->processor[route.target];
        if (from == to)
            continue;
        bool far = cost_node_of(costs, from) != cost_node_of(costs, to);
        busiest = greater(
            busiest, spend(&self->clock[from], window, far ? costs->node.message : costs->message));
    }
    return busiest + all * costs->event * costs->shared + self->barrier;
}

static void weigh_events(Replayer *self, size_t end)
{
    for (; self->unseen < end; self->unseen++) {
        uint32_t lp = self->recording->trace.event[self->unseen].target;
        self->work[lp] += self->event * recording_work(self->recording, self->unseen);
        self->events[lp]++;
    }
}

/* The profile has the work of the events that were not kept too. Only its whole bins are past. */
static void weigh_bins(Replayer *self, double time)
{
    const Recording *recording = self->recording;
    const LoadProfile *profile = &recording->sampling->profile;
    size_t end = (size_t)load_profile_at_time(profile, time);
    load_profile_add(profile, (double)self->unseen, (double)end, NULL, recording->grain,
                     self->work);
    for (uint32_t lp = 0; lp < self->balancer.lps; lp++) {
        double work = self->work[lp] / recording->mean_cost;
        self->events[lp] = work > 0 ? work / recording->scenario.grain[lp] : 0;
        self->work[lp] = self->event * work;
    }
    self->unseen = end > self->unseen ? end : self->unseen;
}

/* At `time` of the run, which is no later than the window that comes next. As in the engine, the
 * balancer is shown the loads and not the traffic, and its decision takes a barrier. */
static Status balance(Replayer *self, const Window *next, double time)
{
    const BalancerPeriod period = {.work = self->work, .events = self->events};
    uint32_t moved;
    memset(self->work, 0, self->balancer.lps * sizeof *self->work);
    memset(self->events, 0, self->balancer.lps * sizeof *self->events);
    if (recording_is_thinned(self->recording))
        weigh_bins(self, time);
    else
        weigh_events(self, next->first);
    TRY(balancer_move(&self->balancer, &period, self->processor, &moved));
    self->run->migrations += moved;
    self->run->seconds += moved * self->costs->migration;
    self->run->seconds += next->start < self->recording->warmup ? 0 : self->barrier;
    return STATUS_OK;
}

/* The ends of periods up to a window that starts at `time` of the run. In a whole trace they count
 * as one, since nothing lies between them; in a thinned one, as one for each bin. */
static Status catch_up(Replayer *self, const Window *next, double time, double period, double *due)
{
    if (recording_is_thinned(self->recording)) {
        const LoadProfile *profile = &self->recording->sampling->profile;
        for (size_t bin = self->unseen + 1; bin < profile->bins && profile->start[bin] < time;
             bin++) {
            if (profile->start[bin] < *due)
                continue;
            TRY(balance(self, next, profile->start[bin]));
            *due = (floor(profile->start[bin] / period) + 1) * period;
        }
    }
    if (time < *due)
        return STATUS_OK;
    *due = (floor(time / period) + 1) * period;
    return balance(self, next, time);
}

static Status play(Replayer *self, double lookahead, double period)
{
    const Recording *recording = self->recording;
    const Slice whole = {.last = recording->trace.count, .work_weight = 1};
    const Slice *slice = recording_is_thinned(recording) ? recording->sampling->slice : &whole;
    Windows windows = windows_all(recording, lookahead);
    const Window *window = &windows.window;
    double due = (floor((recording->trace.event->time - slice->shift) / period) + 1) * period;
    while (windows_next(&windows)) {
        while (slice != &whole && window->first >= slice->last)
            slice++;
        if (window->start - slice->shift >= due)
            TRY(catch_up(self, window, window->start - slice->shift, period, &due));
        if (window->start >= recording->warmup || window->last == recording->trace.count)
            self->run->seconds += slice->work_weight * play_window(self, window);
    }
    return STATUS_OK;
}

Status rebalanced_replay(const Recording *recording, const Scenario *mapped, const Costs *costs,
                         double period, RebalancedRun *run)
{
    SCRATCH(scratch);
    const Mapping *mapping = &mapped->mapping;
    Replayer self = {.recording = recording,
                     .costs = costs,
                     .event = costs->event * (1 + costs->inflation),
                     .barrier = cost_barrier(costs, mapping->processors),
                     .run = run};
    *run = (RebalancedRun){0};
    TRY(balancer_open(&scratch, &mapped->network.links, &mapped->constraints, mapped->lps,
                      mapping->processors, mapped->lookahead, &self.balancer));
    self.balancer.migration_cost = costs->migration;
    NEW(&scratch, self.processor, mapped->lps);
    NEW(&scratch, self.clock, mapping->processors);
    NEW(&scratch, self.work, mapped->lps);
    NEW(&scratch, self.events, mapped->lps);
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        self.processor[lp] = mapping_of(mapping, lp);
    return play(&self, mapped->lookahead, period);
}
