/* Choosing a trace's stretch, and finding its causes. */
#include "timing/event_graph/extract.h"

enum { MOST_STEPS = 1000000 };

/* The source's first step at the send time, or else its last before that. */
static uint32_t likely_cause(const Script *script, const Groups *of_lp, const TraceEvent *event,
                             uint32_t effect)
{
    const uint32_t *own = of_lp->item + of_lp->first[event->source];
    uint32_t count = of_lp->first[event->source + 1] - of_lp->first[event->source];
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (script->step[own[middle]].time < event->sent)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < count && script->step[own[low]].time == event->sent && own[low] != effect)
        return own[low];
    return low ? own[low - 1] : NONE;
}

static Status infer_causes(const Trace *trace, size_t first, Script *script)
{
    SCRATCH(scratch);
    uint32_t *lp;
    Groups of_lp;
    NEW(&scratch, lp, script->count);
    for (uint32_t i = 0; i < script->count; i++)
        lp[i] = script->step[i].lp;
    TRY(sort_groups(&scratch, lp, script->count, trace->names.count, &of_lp));
    for (uint32_t i = 0; i < script->count; i++)
        if (trace->event[first + i].source != NONE)
            script->step[i].cause = likely_cause(script, &of_lp, &trace->event[first + i], i);
    return STATUS_OK;
}

Status script_take(Pool *pool, const Recording *recording, Script *script)
{
    const Trace *trace = &recording->trace;
    size_t first = trace_find_event(trace, recording->warmup);
    size_t count = trace->count - first < MOST_STEPS ? trace->count - first : MOST_STEPS;
    first += (trace->count - first - count) / 2;
    *script = (Script){.count = (uint32_t)count,
                       .start = trace->event[first].time,
                       .end = trace->event[first + count - 1].time};
    NEW(pool, script->step, count);
    for (size_t i = 0; i < count; i++) {
        size_t cause = trace->cause ? trace->cause[first + i] : NONE;
        script->step[i] =
            (Step){trace->event[first + i].time, trace->event[first + i].target,
                   cause >= first && cause < first + count ? (uint32_t)(cause - first) : NONE,
                   recording_work(recording, first + i)};
    }
    if (!trace->cause)
        TRY(infer_causes(trace, first, script));
    return script_complete(pool, script);
}
