/* An index of equal slices of time leads close to a run, and a binary search does the rest. */
#include "trace/runs.h"

#include "base/slices.h"

/* Few slices hold over SEARCHED events. So searches look at that many, and the processor foresees
 * their length. */
enum { SLICE_EVENTS = 3, SEARCHED = 8, BLOCK = 64 };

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

/* Among `count` events from `first`, which must be at least one. */
static inline uint32_t search(const TraceEvent *event, uint32_t first, uint32_t count,
                              const TraceEvent *effect)
{
    for (; count > 1; count -= count / 2) {
        const TraceEvent *probe = &event[first + count / 2 - 1];
        bool before = (probe->time < effect->sent) |
                      ((probe->time <= effect->sent) & (probe->target < effect->source));
        first += count / 2 * before;
    }
    return event[first].time == effect->sent && event[first].target == effect->source ? first
                                                                                      : NONE;
}

/* All the block's slices are fetched before the first is searched. */
static void find_in_block(const Index *index, const TraceEvent *effect, size_t count,
                          uint32_t *cause)
{
    const Trace *trace = index->trace;
    uint32_t first[BLOCK];
    uint32_t size[BLOCK];
    for (size_t i = 0; i < count; i++) {
        const uint32_t *start = &index->start[slices_find(index->slices, effect[i].sent)];
        first[i] = start[0];
        size[i] = start[1] - start[0];
        __builtin_prefetch(trace->event + start[0]);
        __builtin_prefetch((const char *)(trace->event + start[0]) + 64);
    }
    for (size_t i = 0; i < count; i++)
        if (size[i] <= SEARCHED && first[i] + SEARCHED <= trace->count)
            cause[i] = search(trace->event, first[i], SEARCHED, &effect[i]);
        else
            cause[i] = size[i] ? search(trace->event, first[i], size[i], &effect[i]) : NONE;
}

Status runs_find_causes(Pool *pool, const Trace *trace, uint32_t **cause)
{
    SCRATCH(scratch);
    Index index;
    TRY(index_times(&scratch, trace, &index));
    NEW(pool, *cause, trace->count);
#pragma omp parallel for if (trace->count > THREADED_EVENTS)
    for (size_t first = 0; first < trace->count; first += BLOCK)
        find_in_block(&index, trace->event + first,
                      trace->count - first < BLOCK ? trace->count - first : BLOCK, *cause + first);
    return STATUS_OK;
}
