/* Events are sorted in place. Only a trace with costs or causes needs a permutation. */
#include "trace/order.h"

#include "base/sort.h"

static inline bool executes_before(const TraceEvent *a, const TraceEvent *b, const void *context)
{
    (void)context;
    if (a->time != b->time)
        return a->time < b->time;
    if (a->target != b->target)
        return a->target < b->target;
    return a->sent != b->sent ? a->sent < b->sent : a->source < b->source;
}
SORT_DEFINE(sort_events, TraceEvent, executes_before)

static inline bool index_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const TraceEvent *event = context;
    return executes_before(&event[*a], &event[*b], NULL) ||
           (*a < *b && !executes_before(&event[*b], &event[*a], NULL));
}
SORT_DEFINE(sort_indices, uint32_t, index_before)

static uint32_t placed(const uint32_t *place, uint32_t index)
{
    return index == NONE ? NONE : place[index];
}

static void move_event(Trace *trace, size_t from, size_t to)
{
    trace->event[to] = trace->event[from];
    if (trace->cost)
        trace->cost[to] = trace->cost[from];
    if (trace->cause)
        trace->cause[to] = trace->cause[from];
}

Status order_drop_unexecuted(Trace *trace)
{
    SCRATCH(scratch);
    if (trace->cause) {
        uint32_t *place;
        uint32_t next = 0;
        NEW(&scratch, place, trace->count);
        for (size_t i = 0; i < trace->count; i++)
            place[i] = trace->event[i].target == NONE ? NONE : next++;
        for (size_t i = 0; next < trace->count && i < trace->count; i++)
            trace->cause[i] = placed(place, trace->cause[i]);
    }
    size_t kept = 0;
    for (size_t i = 0; i < trace->count; i++)
        if (trace->event[i].target != NONE)
            move_event(trace, i, kept++);
    trace->count = kept;
    return STATUS_OK;
}

Status order_lps(Pool *pool, Trace *trace)
{
    SCRATCH(scratch);
    Names found = trace->names;
    uint32_t *order;
    uint32_t *place;
    bool *mentioned;
    TRY(names_order(&scratch, &found, &order));
    NEW(&scratch, place, found.count);
    NEW(&scratch, mentioned, found.count);
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++)
        mentioned[event->target] =
            mentioned[event->source == NONE ? event->target : event->source] = true;
    uint32_t lps = 0;
    for (uint32_t i = 0; i < found.count; i++) {
        uint32_t lp = order[i];
        place[lp] = mentioned[lp] ? lps : NONE;
        if (mentioned[lp])
            order[lps++] = lp;
    }
    TRY(names_select(pool, &found, order, lps, &trace->names));
    for (TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        event->source = placed(place, event->source);
        event->target = place[event->target];
    }
    links_renumber(&trace->ties, place);
    links_tidy(&trace->ties);
    return STATUS_OK;
}

static bool is_by_time(const Trace *trace)
{
    for (size_t i = 1; i < trace->count; i++)
        if (trace->event[i].time < trace->event[i - 1].time)
            return false;
    return true;
}

/* Sorts `order`, or else the events themselves. */
static void sort_all(Trace *trace, uint32_t *order)
{
    bool by_time = is_by_time(trace);
    for (size_t start = 0, end = 0; start < trace->count; start = end) {
        end = by_time ? start + 1 : trace->count;
        while (end < trace->count && trace->event[end].time == trace->event[start].time)
            end++;
        if (order)
            sort_indices(order + start, end - start, trace->event);
        else
            sort_events(trace->event + start, end - start, NULL);
    }
}

/* Moves event order[i] to i along the permutation's cycles, which uses `order` up. */
static void permute(Trace *trace, uint32_t *order)
{
    for (uint32_t start = 0; start < trace->count; start++) {
        if (order[start] == start)
            continue;
        TraceEvent event = trace->event[start];
        float cost = trace->cost ? trace->cost[start] : 0;
        uint32_t cause = trace->cause ? trace->cause[start] : NONE;
        uint32_t to = start;
        for (uint32_t from = order[to]; from != start; to = from, from = order[to]) {
            move_event(trace, from, to);
            order[to] = to;
        }
        order[to] = to;
        trace->event[to] = event;
        if (trace->cost)
            trace->cost[to] = cost;
        if (trace->cause)
            trace->cause[to] = cause;
    }
}

Status order_events(Trace *trace)
{
    SCRATCH(scratch);
    if (!trace->cost && !trace->cause) {
        sort_all(trace, NULL);
        return STATUS_OK;
    }
    uint32_t *order;
    NEW(&scratch, order, trace->count);
    for (uint32_t i = 0; i < trace->count; i++)
        order[i] = i;
    sort_all(trace, order);
    if (trace->cause) {
        uint32_t *place;
        NEW(&scratch, place, trace->count);
        for (uint32_t i = 0; i < trace->count; i++)
            place[order[i]] = i;
        for (size_t i = 0; i < trace->count; i++)
            trace->cause[i] = placed(place, trace->cause[i]);
    }
    permute(trace, order);
    return STATUS_OK;
}
