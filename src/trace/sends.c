/* A counting sort into buckets of time, each of which is then sorted within the cache. */
#include "trace/sends.h"

#include "base/buckets.h"
#include "base/sort.h"

/* Each part of the events is dealt by one task, and each part of the buckets is sorted by one. */
enum { PARTS = 16 };

static inline bool sent_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const TraceEvent *event = context;
    return event[*a].sent < event[*b].sent;
}
SORT_DEFINE(sort_by_sending, uint32_t, sent_before)

/* Advances next[bucket] for each send of the part, and lists the send there unless `sending` is
 * NULL. */
static void deal_part(const Trace *trace, Buckets buckets, size_t part, uint32_t *next,
                      uint32_t *sending)
{
    const TraceEvent *event = trace->event;
    for (size_t i = trace->count * part / PARTS; i < trace->count * (part + 1) / PARTS; i++) {
        if (event[i].source == NONE)
            continue;
        uint32_t at = next[buckets_find(buckets, event[i].sent)]++;
        if (sending)
            sending[at] = (uint32_t)i;
    }
}

static void deal(const Trace *trace, Buckets buckets, uint32_t *next, uint32_t *sending)
{
#pragma omp taskloop grainsize(1)
    for (size_t part = 0; part < PARTS; part++)
        deal_part(trace, buckets, part, next + part * buckets.count, sending);
}

static void sort_bucket(const TraceEvent *event, const Sorter *sorter, uint32_t *sending,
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

static Status sort_part(const Trace *trace, size_t buckets, size_t part, const uint32_t *end,
                        uint32_t *sending)
{
    SCRATCH(scratch);
    Sorter sorter;
    TRY(sorter_open(&scratch, trace->count < SORTER_MOST ? trace->count : SORTER_MOST, &sorter));
    for (size_t bucket = buckets * part / PARTS; bucket < buckets * (part + 1) / PARTS; bucket++) {
        uint32_t first = bucket ? end[bucket - 1] : 0;
        sort_bucket(trace->event, &sorter, sending + first, end[bucket] - first);
    }
    return STATUS_OK;
}

static Status sort_buckets(const Trace *trace, size_t buckets, const uint32_t *end,
                           uint32_t *sending)
{
    Status status[PARTS];
#pragma omp taskloop grainsize(1) shared(status)
    for (size_t part = 0; part < PARTS; part++)
        status[part] = sort_part(trace, buckets, part, end, sending);
    for (size_t part = 0; part < PARTS; part++)
        TRY(status[part]);
    return STATUS_OK;
}

Status sends_order(const Trace *trace, uint32_t *sending, size_t *count)
{
    SCRATCH(scratch);
    /* The very last events may be far later than the rest. */
    size_t late = trace->count - 1 - trace->count / 1000;
    Buckets buckets = buckets_between(trace->event[0].time, trace->event[late].time,
                                      trace->count / (SORTER_MOST / 16) + 1);
    uint32_t *next; /* [part * buckets + bucket] */
    NEW(&scratch, next, (size_t)PARTS * buckets.count);
    deal(trace, buckets, next, NULL);
    *count = 0;
    for (size_t bucket = 0; bucket < buckets.count; bucket++)
        for (size_t part = 0; part < PARTS; part++) {
            uint32_t sends = next[part * buckets.count + bucket];
            next[part * buckets.count + bucket] = (uint32_t)*count;
            *count += sends;
        }
    deal(trace, buckets, next, sending);
    return sort_buckets(trace, buckets.count, next + (size_t)(PARTS - 1) * buckets.count, sending);
}
