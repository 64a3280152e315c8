/* The sends are by send time and the events by time, so the two lists are merged. */
#include "trace/implied_causes.h"

enum { PARTS = 16, AHEAD = 32 /* sends, whose events are fetched before their turn */ };

/* The run of an LP, among events `first` .. `end` - 1 of one time. */
static inline uint32_t find_run(const TraceEvent *event, size_t first, size_t end, uint32_t lp)
{
    for (size_t count = end - first; count > 1; count -= count / 2)
        first += count / 2 * (event[first + count / 2 - 1].target < lp);
    return first < end && event[first].target == lp ? (uint32_t)first : NONE;
}

static void merge(const Trace *trace, const uint32_t *sending, size_t sends, uint32_t *cause)
{
    const TraceEvent *event = trace->event;
    size_t first = sends ? trace_find_event(trace, event[sending[0]].sent) : 0;
    size_t end = first;
    for (size_t i = 0; i < sends; i++) {
        const TraceEvent *effect = &event[sending[i]];
        if (i + AHEAD < sends) {
            __builtin_prefetch(&event[sending[i + AHEAD]].sent);
            __builtin_prefetch(&event[sending[i + AHEAD]].source);
        }
        if (first == end || event[first].time < effect->sent) {
            /* The effect itself is not before its send time, which ends the search. */
            for (first = end; event[first].time < effect->sent;)
                first++;
            for (end = first; end < trace->count && event[end].time == effect->sent;)
                end++;
        }
        cause[sending[i]] = find_run(event, first, end, effect->source);
    }
}

Status implied_causes_find(Pool *pool, const Trace *trace, const uint32_t *sending, size_t sends,
                           uint32_t **cause)
{
    *cause = trace->cause;
    if (*cause)
        return STATUS_OK;
    NEW(pool, *cause, trace->count);
#pragma omp parallel if (trace->count > THREADED_EVENTS)
    {
#pragma omp for
        for (size_t i = 0; i < trace->count; i++)
            (*cause)[i] = NONE;
#pragma omp for schedule(dynamic)
        for (size_t part = 0; part < PARTS; part++) {
            size_t first = sends * part / PARTS;
            merge(trace, sending + first, sends * (part + 1) / PARTS - first, *cause);
        }
    }
    return STATUS_OK;
}
