/* Where a trace names no causes, events with one time and one target form a run, and causes are
 * looked up by run. */
#include "trace/critical_path.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>

typedef struct {
    uint32_t source, event; /* the event is NONE once it is executed */
} Instant;

typedef struct {
    Pool *pool;
    const Trace *trace;
    const double *grain;
    double from;           /* earlier events weigh nothing */
    double per_cost;       /* 1 over the mean cost */
    uint32_t *slice_start; /* an index of the events by equal slices of time */
    size_t slices;
    double per_time;
    double *lp_depth;
    double *run_depth; /* at a run's start: of its first event, negated once it has a child */
    Instant *instant;  /* the events of the current time that were also sent at it, by source */
    size_t instants, capacity;
    uint32_t *started; /* the LPs that have begun a run at the current time */
    size_t starts;
} Walk;

static bool by_source(const Instant *a, const Instant *b, const void *context)
{
    (void)context;
    return a->source != b->source ? a->source < b->source : a->event < b->event;
}
SORT_DEFINE(sort_instants, Instant, by_source)

/* It is never zero, so that a depth of zero means "not executed". */
static double weight_of(const Walk *walk, size_t i)
{
    const Trace *trace = walk->trace;
    double weight = trace->event[i].time < walk->from ? 0 : walk->grain[trace->event[i].target];
    return greater(trace->cost ? weight * trace->cost[i] * walk->per_cost : weight, DBL_MIN);
}

static size_t slice_of(const Walk *walk, double time)
{
    return (size_t)clamp((time - walk->trace->event[0].time) * walk->per_time, 0,
                         (double)walk->slices - 1);
}

static Status index_times(Walk *walk)
{
    const Trace *trace = walk->trace;
    walk->slices = trace->count / 4 + 1;
    walk->per_time = (double)walk->slices /
                     greater(trace->event[trace->count - 1].time - trace->event[0].time, 1e-100);
    NEW(walk->pool, walk->slice_start, walk->slices + 1);
    for (size_t i = 0; i < trace->count; i++)
        walk->slice_start[slice_of(walk, trace->event[i].time) + 1]++;
    for (size_t slice = 0; slice < walk->slices; slice++)
        walk->slice_start[slice + 1] += walk->slice_start[slice];
    return STATUS_OK;
}

/* The start of the run, or SIZE_MAX. */
static size_t find_run(const Walk *walk, double time, uint32_t lp)
{
    const Trace *trace = walk->trace;
    const uint32_t *slice = &walk->slice_start[slice_of(walk, time)];
    const TraceEvent *low = trace->event + slice[0];
    if (slice[0] == slice[1])
        return SIZE_MAX;
    for (size_t count = slice[1] - slice[0]; count > 1; count -= count / 2) {
        const TraceEvent *probe = &low[count / 2 - 1];
        low += (count / 2) *
               (size_t)((probe->time < time) | ((probe->time == time) & (probe->target < lp)));
    }
    return low->time == time && low->target == lp ? (size_t)(low - trace->event) : SIZE_MAX;
}

static bool starts_run(const Trace *trace, size_t i)
{
    return !i || trace->event[i - 1].time != trace->event[i].time ||
           trace->event[i - 1].target != trace->event[i].target;
}

static void execute(Walk *walk, size_t i)
{
    const TraceEvent *event = &walk->trace->event[i];
    size_t cause = event->source == NONE ? SIZE_MAX : find_run(walk, event->sent, event->source);
    double *depth = &walk->lp_depth[event->target];
    if (cause != SIZE_MAX) {
        walk->run_depth[cause] = -fabs(walk->run_depth[cause]);
        *depth = greater(*depth, -walk->run_depth[cause]);
    }
    *depth += weight_of(walk, i);
    size_t run = starts_run(walk->trace, i) ? i : find_run(walk, event->time, event->target);
    if (walk->run_depth[run] == 0) {
        walk->run_depth[run] = *depth;
        walk->started[walk->starts++] = event->target;
    }
}

static void execute_instant(Walk *walk, Instant *instant)
{
    if (instant->event != NONE)
        execute(walk, instant->event);
    instant->event = NONE;
}

static void release_instants(Walk *walk, uint32_t source)
{
    Instant *low = walk->instant;
    for (size_t count = walk->instants; count > 1; count -= count / 2)
        low += low[count / 2 - 1].source < source ? count / 2 : 0;
    for (; low < walk->instant + walk->instants && low->source == source; low++)
        execute_instant(walk, low);
}

/* Executes the events that share the time of event *at, each after its cause. */
static Status walk_time(Walk *walk, size_t *at)
{
    const Trace *trace = walk->trace;
    walk->instants = walk->starts = 0;
    for (double time = trace->event[*at].time; *at < trace->count && trace->event[*at].time == time;
         ++*at) {
        if (trace->event[*at].sent < time || trace->event[*at].source == NONE) {
            execute(walk, *at);
            continue;
        }
        RESERVE(walk->pool, walk->instant, walk->capacity, walk->instants + 1);
        walk->instant[walk->instants++] = (Instant){trace->event[*at].source, (uint32_t)*at};
    }
    sort_instants(walk->instant, walk->instants, NULL);
    for (size_t orphan = 0; orphan < walk->instants; orphan++) {
        while (walk->starts)
            release_instants(walk, walk->started[--walk->starts]);
        execute_instant(walk, &walk->instant[orphan]);
    }
    return STATUS_OK;
}

static Status walk_runs(Walk *walk)
{
    const Trace *trace = walk->trace;
    NEW(walk->pool, walk->started, trace->names.count);
    TRY(index_times(walk));
    for (size_t at = 0; at < trace->count;) {
        if (at + 8 < trace->count) {
            uint32_t ahead = walk->slice_start[slice_of(walk, trace->event[at + 8].sent)];
            __builtin_prefetch(&trace->event[ahead]);
            __builtin_prefetch(&walk->run_depth[ahead]);
        }
        TRY(walk_time(walk, &at));
    }
    return STATUS_OK;
}

static void execute_caused(Walk *walk, uint32_t i)
{
    uint32_t cause = walk->trace->cause[i];
    double *depth = &walk->lp_depth[walk->trace->event[i].target];
    if (cause != NONE) {
        walk->run_depth[cause] = -fabs(walk->run_depth[cause]);
        *depth = greater(*depth, -walk->run_depth[cause]);
    }
    *depth += weight_of(walk, i);
    walk->run_depth[i] = *depth;
}

/* Executes an event after those of its ancestors that are still waiting. */
static Status execute_chain(Walk *walk, uint32_t event)
{
    size_t count = 0;
    for (; event != NONE && walk->run_depth[event] == 0; event = walk->trace->cause[event]) {
        RESERVE(walk->pool, walk->instant, walk->capacity, count + 1);
        walk->instant[count++].event = event;
    }
    while (count)
        execute_caused(walk, walk->instant[--count].event);
    return STATUS_OK;
}

/* Each event is a run of its own. At each time, those that were pending already go first. */
static Status walk_causes(Walk *walk)
{
    const Trace *trace = walk->trace;
    for (uint32_t start = 0, end = 0; start < trace->count; start = end) {
        for (; end < trace->count && trace->event[end].time == trace->event[start].time; end++)
            if (trace->cause[end] == NONE || trace->cause[end] < start)
                execute_caused(walk, end);
        for (uint32_t event = start; event < end; event++)
            TRY(execute_chain(walk, event));
    }
    return STATUS_OK;
}

static Status find_path(const Trace *trace, const double *grain, double from, double horizon,
                        CriticalPath *path)
{
    SCRATCH(scratch);
    Walk walk = {.pool = &scratch, .trace = trace, .grain = grain, .from = from};
    NEW(&scratch, walk.lp_depth, trace->names.count);
    NEW(&scratch, walk.run_depth, trace->count);
    double cost = 0;
    for (size_t i = 0; trace->cost && i < trace->count; i++)
        cost += trace->cost[i];
    walk.per_cost = cost > 0 ? (double)trace->count / cost : 0;
    TRY(trace->cause ? walk_causes(&walk) : walk_runs(&walk));
    *path = (CriticalPath){0};
    double runs = 0;
    for (size_t i = 0; i < trace->count; i++) {
        bool counted = walk.run_depth[i] != 0 && trace->event[i].time <= horizon;
        path->work += weight_of(&walk, i);
        path->childless += counted && walk.run_depth[i] > 0;
        runs += counted;
    }
    path->childless /= greater(runs, 1);
    for (uint32_t lp = 0; lp < trace->names.count; lp++)
        path->length = greater(path->length, walk.lp_depth[lp]);
    return STATUS_OK;
}

Status replay_critical_path(const Trace *trace, const double *grain, double horizon,
                            CriticalPath *path)
{
    return find_path(trace, grain, -HUGE_VAL, horizon, path);
}

Status replay_parallelism_from(const Trace *trace, const double *grain, double from,
                               double *parallelism)
{
    CriticalPath path;
    TRY(find_path(trace, grain, from, HUGE_VAL, &path));
    *parallelism = path.work / path.length;
    return STATUS_OK;
}
