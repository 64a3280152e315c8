/* A walk through the events in order, which gives each the depth of the longest chain to it. */
#include "trace/critical_path.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>
#include <string.h>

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

/* Returns the depth of the event's LP after it. */
static inline double execute(Walk *walk, size_t i)
{
    uint32_t cause = walk->cause[i];
    double *depth = &walk->lp_depth[walk->trace->event[i].target];
    double inherited = 0;
    if (i + AHEAD < walk->trace->count && walk->cause[i + AHEAD] != NONE)
        __builtin_prefetch(&walk->run_depth[walk->cause[i + AHEAD]]);
    if (cause != NONE) {
        inherited = fabs(walk->run_depth[cause]);
        walk->run_depth[cause] = -inherited;
    }
    return *depth = greater(inherited, *depth) + weight_of(walk, i);
}

static inline void execute_in_run(Walk *walk, size_t i, size_t run)
{
    double depth = execute(walk, i);
    if (walk->run_depth[run] == 0) {
        walk->run_depth[run] = depth;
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
    walk->run_depth[i] = execute(walk, i);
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

static Status find_length(Walk *walk, double *length)
{
    TRY(walk->trace->cause ? walk_causes(walk) : walk_runs(walk));
    *length = 0;
    for (uint32_t lp = 0; lp < walk->trace->names.count; lp++)
        *length = greater(*length, walk->lp_depth[lp]);
    return STATUS_OK;
}

/* Adds up a finished walk and clears it. Returns the work from time `from` on. */
static double sum_up(Walk *walk, double from, double horizon, CriticalPath *path)
{
    const Trace *trace = walk->trace;
    double work = 0;
    double late_work = 0;
    size_t runs = 0;
    size_t childless = 0;
    for (size_t i = 0; i < trace->count; i++) {
        double weight = weight_of(walk, i);
        work += weight;
        late_work += trace->event[i].time < from ? DBL_MIN : weight;
        runs += (walk->run_depth[i] != 0) & (trace->event[i].time <= horizon);
        childless += (walk->run_depth[i] > 0) & (trace->event[i].time <= horizon);
        walk->run_depth[i] = 0;
    }
    memset(walk->lp_depth, 0, trace->names.count * sizeof *walk->lp_depth);
    path->work = work;
    path->childless = (double)childless / greater((double)runs, 1);
    return late_work;
}

Status replay_critical_path(const Trace *trace, const PathSpec *spec, CriticalPath *path)
{
    SCRATCH(scratch);
    Walk walk = {.pool = &scratch,
                 .trace = trace,
                 .grain = spec->grain,
                 .from = -HUGE_VAL,
                 .cause = spec->cause};
    NEW(&scratch, walk.lp_depth, trace->names.count);
    NEW(&scratch, walk.started, trace->names.count);
    NEW(&scratch, walk.run_depth, trace->count);
    double cost = 0;
    for (size_t i = 0; trace->cost && i < trace->count; i++)
        cost += trace->cost[i];
    walk.per_cost = cost > 0 ? (double)trace->count / cost : 0;
    TRY(find_length(&walk, &path->length));
    double late_work = sum_up(&walk, spec->from, spec->horizon, path);
    double late_length;
    walk.from = spec->from;
    TRY(find_length(&walk, &late_length));
    path->late_parallelism = late_work / late_length;
    return STATUS_OK;
}
