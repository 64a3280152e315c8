/* Events are sorted in place. Their costs and causes follow them by a permutation. */
#include "trace/read/order.h"

#include "trace/read/event_sort.h"

#include <string.h>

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
        for (size_t i = 0; i < trace->count; i++)
            trace->cause[i] = placed(place, trace->cause[i]);
    }
    size_t kept = 0;
    for (size_t i = 0; i < trace->count; i++)
        if (trace->event[i].target != NONE)
            move_event(trace, i, kept++);
    trace->count = kept;
    return STATUS_OK;
}

static void find_mentioned(const Trace *trace, bool *mentioned)
{
    uint32_t left = trace->names.count;
    for (const TraceEvent *event = trace->event; left && event < trace->event + trace->count;
         event++) {
        uint32_t ends[] = {event->target, event->source == NONE ? event->target : event->source};
        for (size_t end = 0; end < COUNT_OF(ends); end++) {
            left -= !mentioned[ends[end]];
            mentioned[ends[end]] = true;
        }
    }
}

void order_renumber(Trace *trace, const uint32_t *place)
{
#pragma omp parallel for if (trace->count > THREADED_EVENTS)
    for (size_t i = 0; i < trace->count; i++) {
        trace->event[i].source = placed(place, trace->event[i].source);
        trace->event[i].target = place[trace->event[i].target];
    }
    links_renumber(&trace->ties, place);
    links_tidy(&trace->ties);
    links_renumber(&trace->links, place);
    links_tidy(&trace->links);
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
    find_mentioned(trace, mentioned);
    for (uint32_t idle = 0; idle < trace->idle.count; idle++)
        mentioned[names_find(&found, names_get(&trace->idle, idle))] = true;
    uint32_t lps = 0;
    for (uint32_t i = 0; i < found.count; i++) {
        uint32_t lp = order[i];
        place[lp] = mentioned[lp] ? lps : NONE;
        if (mentioned[lp])
            order[lps++] = lp;
    }
    TRY(names_select(pool, &found, order, lps, &trace->names));
    order_renumber(trace, place);
    return STATUS_OK;
}

/* Moves item order[i] to i, in an array of costs or of causes. */
static void permute(void *items, const uint32_t *order, size_t count, uint32_t *spare)
{
    _Static_assert(sizeof(float) == sizeof *spare, "a cost is as wide as a cause");
#pragma omp parallel for if (count > THREADED_EVENTS)
    for (size_t i = 0; i < count; i++)
        memcpy(&spare[i], (char *)items + order[i] * sizeof *spare, sizeof *spare);
    memcpy(items, spare, count * sizeof *spare);
}

Status order_events(Trace *trace)
{
    SCRATCH(scratch);
    if (!trace->cost && !trace->cause)
        return event_sort(trace->event, NULL, trace->count);
    uint32_t *order;
    uint32_t *spare;
    NEW(&scratch, order, trace->count);
    NEW(&scratch, spare, trace->count);
    for (uint32_t i = 0; i < trace->count; i++)
        order[i] = i;
    TRY(event_sort(trace->event, order, trace->count));
    if (trace->cost)
        permute(trace->cost, order, trace->count, spare);
    if (!trace->cause)
        return STATUS_OK;
    permute(trace->cause, order, trace->count, spare);
    for (uint32_t i = 0; i < trace->count; i++)
        spare[order[i]] = i;
    for (size_t i = 0; i < trace->count; i++)
        trace->cause[i] = placed(spare, trace->cause[i]);
    return STATUS_OK;
}
