/* A counting sort into slices of time, each of which is then sorted within the cache. */
#include "trace/sends.h"

#include "base/buckets.h"
#include "base/sort.h"

/* Each part of the events is dealt by one task, and each part of the slices is sorted by one. */
enum { PARTS = 16 };

static inline bool sent_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const TraceEvent *event = context;
    return event[*a].sent < event[*b].sent;
}
SORT_DEFINE(sort_by_sending, uint32_t, sent_before)

/* Advances next[slice] for each send of the part, and lists the send there unless `sending` is
 * NULL. */
static void deal_part(const Trace *trace, Buckets slices, size_t part, uint32_t *next,
                      uint32_t *sending)
{
    const TraceEvent *event = trace->event;
    for (size_t i = trace->count * part / PARTS; i < trace->count * (part + 1) / PARTS; i++) {
        if (event[i].source == NONE)
            continue;
        uint32_t at = next[buckets_find(slices, event[i].sent)]++;
        if (sending)
            sending[at] = (uint32_t)i;
    }
}

static void deal(const Trace *trace, Buckets slices, uint32_t *next, uint32_t *sending)
{
#pragma omp taskloop grainsize(1)
    for (size_t part = 0; part < PARTS; part++)
        deal_part(trace, slices, part, next + part * slices.count, sending);
}

static void sort_slice(const TraceEvent *event, const Sorter *sorter, uint32_t *sending,
                       size_t count)
{
    size_t ordered = 1;
    while (ordered < count && event[sending[ordered - 1]].sent <= event[sending[ordered]].sent)
        ordered++;
    if (ordered >= count)
        return;
    if (count > SORTER_MOST) {
        sort_by_sending(sending, count, event);
        return;
    }
    for (size_t i = 0; i < count; i++)
        sorter->item[i] = (Keyed){event[sending[i]].sent, sending[i]};
    sorter_sort(sorter, count);
    for (size_t i = 0; i < count; i++)
        sending[i] = sorter->sorted[i].index;
}

static Status sort_part(const Trace *trace, size_t slices, size_t part, const uint32_t *end,
                        uint32_t *sending)
{
    SCRATCH(scratch);
    Sorter sorter;
    TRY(sorter_open(&scratch, trace->count < SORTER_MOST ? trace->count : SORTER_MOST, &sorter));
    for (size_t slice = slices * part / PARTS; slice < slices * (part + 1) / PARTS; slice++) {
        uint32_t first = slice ? end[slice - 1] : 0;
        sort_slice(trace->event, &sorter, sending + first, end[slice] - first);
    }
    return STATUS_OK;
}

static Status sort_slices(const Trace *trace, size_t slices, const uint32_t *end, uint32_t *sending)
{
    Status status[PARTS];
#pragma omp taskloop grainsize(1) shared(status)
    for (size_t part = 0; part < PARTS; part++)
        status[part] = sort_part(trace, slices, part, end, sending);
    for (size_t part = 0; part < PARTS; part++)
        TRY(status[part]);
    return STATUS_OK;
}

Status sends_order(const Trace *trace, uint32_t *sending, size_t *count)
{
    SCRATCH(scratch);
    /* The very last events may be far later than the rest. */
    size_t late = trace->count - 1 - trace->count / 1000;
    Buckets slices = buckets_between(trace->event[0].time, trace->event[late].time,
                                     trace->count / (SORTER_MOST / 16) + 1);
    uint32_t *next; /* [part * slices + slice] */
    NEW(&scratch, next, (size_t)PARTS * slices.count);
    deal(trace, slices, next, NULL);
    *count = 0;
    for (size_t slice = 0; slice < slices.count; slice++)
        for (size_t part = 0; part < PARTS; part++) {
            uint32_t sends = next[part * slices.count + slice];
            next[part * slices.count + slice] = (uint32_t)*count;
            *count += sends;
        }
    deal(trace, slices, next, sending);
    return sort_slices(trace, slices.count, next + (size_t)(PARTS - 1) * slices.count, sending);
}
