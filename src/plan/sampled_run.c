/* A sequential simulation: each event that fires is replaced by the one that it schedules. */
#include "plan/sampled_run.h"

#include "base/sort.h"
#include "predict/delays/walker.h"
#include "trace/sends.h"

/* With no end given, each event fires this often, within these bounds on the events in all. */
static const double generations = 100;
static const double fewest_events = 2e5;
static const double most_events = 4e6;

typedef struct {
    TraceEvent *event;
    Timed *heap; /* of their indices */
    uint32_t count;
} Pending;

static Status start(Pool *pool, Walker *walker, Pending *pending)
{
    const Scenario *scenario = walker->scenario;
    NEW(pool, pending->event, scenario->population);
    NEW(pool, pending->heap, scenario->population);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        for (uint32_t i = 0; i < scenario->events[lp]; i++, pending->count++) {
            double time = pdf_sample(&scenario->pdfs[scenario->pdf_of[lp]], &walker->random);
            pending->event[pending->count] =
                (TraceEvent){.time = time, .source = NONE, .target = lp};
            pending->heap[pending->count] = (Timed){time, pending->count};
        }
    }
    for (uint32_t at = pending->count / 2; at-- > 0;)
        sort_sift_down(pending->heap, pending->count, at);
    return STATUS_OK;
}

static TraceEvent fire(Walker *walker, Pending *pending)
{
    TraceEvent *event = &pending->event[pending->heap->id];
    TraceEvent fired = *event;
    Arrival next = {fired.time, fired.target};
    walker_hop(walker, &next);
    *event = (TraceEvent){
        .sent = fired.time, .time = next.time, .source = fired.target, .target = next.lp};
    pending->heap->time = next.time;
    sort_sift_down(pending->heap, pending->count, 0);
    return fired;
}

Status sampled_run_draw(Pool *pool, const Scenario *scenario, const Steady *steady, Stretch stretch,
                        Diag *diag, Recording *run)
{
    SCRATCH(scratch);
    Motion motion;
    Pending pending = {0};
    Trace *trace = &run->trace;
    size_t capacity = 0;
    double population = (double)scenario->population;
    if (population > most_events)
        return FAIL_INPUT(diag,
                          "--rebalance replays a sample of %s events, and this graph starts with "
                          "more; lower --events, or leave it out",
                          number_grouped((uint64_t)most_events).text);
    TRY(motion_build(&scratch, scenario, steady, diag, &motion));
    Walker walker = {.scenario = scenario,
                     .steady = steady,
                     .motion = &motion,
                     .random = random_stream(scenario->seed, NONE)};
    TRY(start(&scratch, &walker, &pending));
    bool ends = stretch.end > 0;
    double most = ends ? most_events : clamp(generations * population, fewest_events, most_events);
    *run = (Recording){.grain = scenario->grain};
    do {
        RESERVE(pool, trace->event, capacity, trace->count + 1);
        trace->event[trace->count++] = fire(&walker, &pending);
    } while ((double)trace->count < most && (!ends || pending.heap->time < stretch.end));
    double reached = pending.heap->time;
    if (ends && reached < stretch.end)
        diag_warn(diag, "--rebalance replays only the first %s events, up to time %s",
                  number_grouped(trace->count).text,
                  times_show(&scenario->timebase, reached, 3).text);
    run->warmup = ends && !isnan(stretch.warmup) ? stretch.warmup * lesser(reached / stretch.end, 1)
                                                 : reached / 10;
    NEW(pool, run->sending, trace->count);
    return sends_order(trace, run->sending, &run->sends);
}
