/* A walk through the events in order, which gives each the depth of the longest chain to it. */
#include "trace/critical_path.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>

/* Events, whose causes are fetched before their turn. */
enum { AHEAD = 32 };

typedef struct {
    uint32_t source, event; /* the event is NONE once it is executed */
    uint32_t run;
} Instant;

typedef struct {
    Pool *pool;
    const Trace *trace;
    const double *grain;
    double from;           /* earlier events weigh nothing */
    double per_cost;       /* 1 over the mean cost */
    const uint32_t *cause; /* by event: the trace's own, or else the start of a run */
    double *lp_depth;
    double *ring;   /* the depths of the latest runs */
    size_t mask;    /* the ring's size less 1 */
    size_t counted; /* so many events are within the horizon */
    size_t runs, childless;
    double work;
    Instant *instant; /* the events of the current time that were also sent at it, by source */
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

/* At a run's start: the depth of its first event, negated once it has a child. */
static inline double *run_depth(const Walk *walk, size_t event)
{
    return &walk->ring[event & walk->mask];
}

static inline void leave_ring(Walk *walk, size_t event)
{
    double *depth = run_depth(walk, event);
    walk->runs += event < walk->counted && *depth != 0;
    walk->childless += event<walk->counted && * depth> 0;
    *depth = 0;
}

static inline void enter_ring(Walk *walk, size_t event)
{
    walk->work += weight_of(walk, event);
    if (event > walk->mask)
        leave_ring(walk, event - walk->mask - 1);
}

/* Returns the depth of the event's LP after it. */
static inline double execute(Walk *walk, size_t i)
{
    uint32_t cause = walk->cause[i];
    double *depth = &walk->lp_depth[walk->trace->event[i].target];
    double inherited = 0;
    if (i + AHEAD < walk->trace->count && walk->cause[i + AHEAD] != NONE)
        __builtin_prefetch(run_depth(walk, walk->cause[i + AHEAD]));
    if (cause != NONE) {
        inherited = fabs(*run_depth(walk, cause));
        *run_depth(walk, cause) = -inherited;
    }
    return *depth = greater(inherited, *depth) + weight_of(walk, i);
}

static inline void execute_in_run(Walk *walk, size_t i, size_t run)
{
    double depth = execute(walk, i);
    if (*run_depth(walk, run) == 0) {
        *run_depth(walk, run) = depth;
        walk->started[walk->starts++] = walk->trace->event[i].target;
    }
}

static void execute_instant(Walk *walk, Instant *instant)
{
    if (instant->event != NONE)
        execute_in_run(walk, instant->event, instant->run);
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

static void execute_instants(Walk *walk)
{
    sort_instants(walk->instant, walk->instants, NULL);
    for (size_t orphan = 0; orphan < walk->instants; orphan++) {
        while (walk->starts)
            release_instants(walk, walk->started[--walk->starts]);
        execute_instant(walk, &walk->instant[orphan]);
    }
    walk->instants = 0;
}

/* Events that were sent at their own time wait for the others of that time. */
static Status walk_runs(Walk *walk)
{
    const TraceEvent *event = walk->trace->event;
    size_t count = walk->trace->count;
    for (uint32_t i = 0, run = 0; i < count; i++) {
        enter_ring(walk, i);
        if (event[i].sent < event[i].time || event[i].source == NONE) {
            execute_in_run(walk, i, run);
        } else {
            RESERVE(walk->pool, walk->instant, walk->capacity, walk->instants + 1);
            walk->instant[walk->instants++] = (Instant){event[i].source, i, run};
        }
        if (i + 1 < count && event[i + 1].time == event[i].time) {
            run = event[i + 1].target == event[i].target ? run : i + 1;
            continue;
        }
        if (walk->instants)
            execute_instants(walk);
        walk->starts = 0;
        run = i + 1;
    }
    return STATUS_OK;
}

static void execute_caused(Walk *walk, uint32_t i)
{
    *run_depth(walk, i) = execute(walk, i);
}

/* Executes an event after those of its ancestors that are still waiting. */
static Status execute_chain(Walk *walk, uint32_t event)
{
    size_t count = 0;
    for (; event != NONE && *run_depth(walk, event) == 0; event = walk->trace->cause[event]) {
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
        for (; end < trace->count && trace->event[end].time == trace->event[start].time; end++) {
            enter_ring(walk, end);
            if (trace->cause[end] == NONE || trace->cause[end] < start)
                execute_caused(walk, end);
        }
        for (uint32_t event = start; event < end; event++)
            TRY(execute_chain(walk, event));
    }
    return STATUS_OK;
}

/* It leaves the walk's arrays clear for another. */
static Status find_path(Walk walk, CriticalPath *path)
{
    const Trace *trace = walk.trace;
    TRY(trace->cause ? walk_causes(&walk) : walk_runs(&walk));
    for (size_t back = 0; back <= walk.mask && back < trace->count; back++)
        leave_ring(&walk, trace->count - 1 - back);
    *path = (CriticalPath){.work = walk.work,
                           .childless = (double)walk.childless / greater((double)walk.runs, 1)};
    for (uint32_t lp = 0; lp < trace->names.count; lp++) {
        path->length = greater(path->length, walk.lp_depth[lp]);
        walk.lp_depth[lp] = 0;
    }
    return STATUS_OK;
}

/* False only if no time has twice so many events. */
static bool has_many_ties(const Trace *trace, size_t events)
{
    for (size_t i = events; i < trace->count; i += events)
        if (trace->event[i - events].time == trace->event[i].time)
            return true;
    return false;
}

/* A power of two that spans the way from any event back to its cause, and all events of its time.
 */
static size_t ring_size(const Trace *trace, const uint32_t *cause)
{
    uint32_t reach = 0;
    size_t size = 1024;
    for (uint32_t i = 0; i < trace->count; i++) {
        uint32_t way = cause[i] < i ? i - cause[i] : 0;
        reach = way > reach ? way : reach;
    }
    while (size < trace->count && (reach > size / 4 * 3 || has_many_ties(trace, size / 8)))
        size *= 2;
    return size;
}

Status replay_critical_path(const Trace *trace, const PathSpec *spec, CriticalPath *path)
{
    SCRATCH(scratch);
    Walk walk = {.pool = &scratch,
                 .trace = trace,
                 .grain = spec->grain,
                 .from = -HUGE_VAL,
                 .cause = spec->cause,
                 .mask = ring_size(trace, spec->cause) - 1,
                 .counted = trace_find_event(trace, nextafter(spec->horizon, HUGE_VAL))};
    CriticalPath late;
    NEW(&scratch, walk.lp_depth, trace->names.count);
    NEW(&scratch, walk.started, trace->names.count);
    NEW(&scratch, walk.ring, walk.mask < trace->count ? walk.mask + 1 : trace->count);
    double cost = 0;
    for (size_t i = 0; trace->cost && i < trace->count; i++)
        cost += trace->cost[i];
    walk.per_cost = cost > 0 ? (double)trace->count / cost : 0;
    TRY(find_path(walk, path));
    walk.from = spec->from;
    TRY(find_path(walk, &late));
    path->late_parallelism = late.work / late.length;
    return STATUS_OK;
}
