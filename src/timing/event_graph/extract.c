/* Choosing a trace's stretch, and finding its causes. */
#include "timing/event_graph/extract.h"

enum { MOST_STEPS = 1000000 }; /* each rating passes over them all, so this bounds its time */

/* The source's first step at the send time, or else its last before that. */
static uint32_t likely_cause(const EventGraph *event_graph, const Groups *of_lp,
                             const TraceEvent *event, uint32_t effect)
{
    const uint32_t *own = of_lp->item + of_lp->first[event->source];
    uint32_t count = of_lp->first[event->source + 1] - of_lp->first[event->source];
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (event_graph->step[own[middle]].time < event->sent)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < count && event_graph->step[own[low]].time == event->sent && own[low] != effect)
        return own[low];
    return low ? own[low - 1] : NONE;
}

static Status infer_causes(const Trace *trace, size_t first, EventGraph *event_graph)
{
    SCRATCH(scratch);
    uint32_t *lp;
    Groups of_lp;
    NEW(&scratch, lp, event_graph->count);
    for (uint32_t i = 0; i < event_graph->count; i++)
        lp[i] = event_graph->step[i].lp;
    TRY(sort_groups(&scratch, lp, event_graph->count, trace->names.count, &of_lp));
    for (uint32_t i = 0; i < event_graph->count; i++)
        if (trace->event[first + i].source != NONE)
            event_graph->step[i].cause =
                likely_cause(event_graph, &of_lp, &trace->event[first + i], i);
    return STATUS_OK;
}

Status event_graph_extract(Pool *pool, const Recording *recording, EventGraph *event_graph)
{
    const Trace *trace = &recording->trace;
    size_t first = trace_find_event(trace, recording->warmup);
    size_t count = trace->count - first < MOST_STEPS ? trace->count - first : MOST_STEPS;
    first += (trace->count - first - count) / 2;
    *event_graph = (EventGraph){.count = (uint32_t)count,
                                .start = trace->event[first].time,
                                .end = trace->event[first + count - 1].time};
    NEW(pool, event_graph->step, count);
    for (size_t i = 0; i < count; i++) {
        size_t cause = trace->cause ? trace->cause[first + i] : NONE;
        event_graph->step[i] =
            (Step){trace->event[first + i].time, trace->event[first + i].target,
                   cause >= first && cause < first + count ? (uint32_t)(cause - first) : NONE,
                   recording_work(recording, first + i)};
    }
    if (!trace->cause)
        TRY(infer_causes(trace, first, event_graph));
    return event_graph_complete(pool, event_graph);
}
