/* An index of equal slices of time leads close to a run, and a binary search does the rest. */
#include "trace/runs.h"

#include "base/slices.h"

/* Few slices hold over SEARCHED events, which must be a power of two. */
enum { SLICE_EVENTS = 3, SEARCHED = 8, BLOCK = 128 };

typedef struct {
    const Trace *trace;
    Slices slices;
    uint32_t *start; /* by slice: its first event; one more marks the end */
} Index;

static Status index_times(Pool *pool, const Trace *trace, Index *index)
{
    Slices slices = trace_slices(trace, SLICE_EVENTS);
    uint32_t *start;
    NEW(pool, start, slices.count + 1);
    for (size_t i = 0; i < trace->count; i++)
        start[slices_find(slices, trace->event[i].time) + 1] = (uint32_t)i + 1;
    for (uint32_t slice = 0, end = 0; slice <= slices.count; slice++)
        start[slice] = end = start[slice] > end ? start[slice] : end;
    *index = (Index){trace, slices, start};
    return STATUS_OK;
}

static uint32_t search_slice(const Index *index, uint32_t slice, const TraceEvent *effect)
{
    const TraceEvent *event = index->trace->event;
    uint32_t first = index->start[slice];
    uint32_t count = index->start[slice + 1] - first;
    for (; count > 1; count -= count / 2) {
        const TraceEvent *probe = &event[first + count / 2 - 1];
        bool before = (probe->time < effect->sent) |
                      ((probe->time <= effect->sent) & (probe->target < effect->source));
        first += count / 2 * before;
    }
    return count && event[first].time == effect->sent && event[first].target == effect->source
               ? first
               : NONE;
}

/* Each step is taken for the whole block, so that no search waits for memory alone. They look for
 * the first event at the send time, which as a rule is the only one. */
static void find_in_block(const Index *index, const TraceEvent *effect, size_t count,
                          uint32_t *cause)
{
    const TraceEvent *event = index->trace->event;
    size_t last = index->trace->count - 1;
    uint32_t slice[BLOCK];
    size_t at[BLOCK];
    for (size_t i = 0; i < count; i++) {
        slice[i] = slices_find(index->slices, effect[i].sent);
        __builtin_prefetch(&index->start[slice[i]]);
    }
    for (size_t i = 0; i < count; i++)
        at[i] = index->start[slice[i]];
    for (size_t step = SEARCHED / 2; step; step /= 2)
        for (size_t i = 0; i < count; i++)
            at[i] +=
                at[i] + step <= last ? step * (event[at[i] + step - 1].time < effect[i].sent) : 0;
    for (size_t i = 0; i < count; i++) {
        bool found = at[i] <= last && event[at[i]].time == effect[i].sent &&
                     event[at[i]].target == effect[i].source;
        cause[i] = found ? (uint32_t)at[i] : search_slice(index, slice[i], &effect[i]);
    }
}

Status runs_find_causes(Pool *pool, const Trace *trace, uint32_t **cause)
{
    SCRATCH(scratch);
    Index index;
    *cause = trace->cause;
    if (*cause)
        return STATUS_OK;
    TRY(index_times(&scratch, trace, &index));
    NEW(pool, *cause, trace->count);
#pragma omp parallel for if (trace->count > THREADED_EVENTS)
    for (size_t first = 0; first < trace->count; first += BLOCK)
        find_in_block(&index, trace->event + first,
                      trace->count - first < BLOCK ? trace->count - first : BLOCK, *cause + first);
    return STATUS_OK;
}
