/* A ring of buckets made of chunks, with a heap for the events beyond it. */
#include "sim/protocols/calendar.h"

#include "base/number.h"
#include "sim/heap.h"

#include <math.h>

/* With this many buckets to a window, an LP's few events seldom come out in the wrong order. */
enum { BUCKETS_PER_WINDOW = 16, STEPS_PER_RING = 8, MOST_BUCKETS = 1 << 20, LARGEST_CHUNK = 256 };

static const Bucket empty = {HUGE_VAL, NONE, 0};

Status calendar_open(Pool *pool, double lookahead, double step, double events, Calendar *calendar)
{
    /* About events / step events fall in a unit of time, so a bucket is wide enough for 4 of them,
     * and a chunk holds half a bucket. The ring spans STEPS_PER_RING mean steps. */
    double width = greater(lookahead / BUCKETS_PER_WINDOW, 4 * step / greater(events, 1));
    width = greater(width, STEPS_PER_RING * step / MOST_BUCKETS);
    *calendar = (Calendar){.pool = pool, .per_time = 1 / width, .buckets = 16, .spare = NONE};
    while ((double)calendar->buckets * width < STEPS_PER_RING * step)
        calendar->buckets *= 2;
    calendar->chunk_size = (uint32_t)clamp(events * width / step / 2, 8, LARGEST_CHUNK);
    NEW(pool, calendar->bucket, (size_t)calendar->buckets);
    for (int64_t b = 0; b < calendar->buckets; b++)
        calendar->bucket[b] = empty;
    return STATUS_OK;
}

static Bucket *bucket_of(const Calendar *calendar, int64_t day)
{
    return &calendar->bucket[day & (calendar->buckets - 1)];
}

static Status add_chunk(Calendar *calendar, Bucket *bucket)
{
    uint32_t chunk = calendar->spare;
    if (chunk != NONE) {
        calendar->spare = calendar->next[chunk];
    } else {
        if (calendar->chunks == calendar->chunk_capacity) {
            size_t capacity = calendar->chunks + calendar->chunks / 4 + 64;
            RESIZE(calendar->pool, calendar->next, capacity);
            RESIZE(calendar->pool, calendar->store, capacity * calendar->chunk_size);
            calendar->chunk_capacity = capacity;
        }
        chunk = (uint32_t)calendar->chunks++;
    }
    calendar->next[chunk] = bucket->chunk;
    bucket->chunk = chunk;
    bucket->room = calendar->chunk_size;
    return STATUS_OK;
}

Status calendar_push(Calendar *calendar, const Event *events, size_t count)
{
    double today = (double)calendar->today;
    double horizon = (double)(calendar->today + calendar->buckets);
    for (const Event *event = events; count--; event++) {
        double day = greater(event->time * calendar->per_time, today);
        if (day >= horizon) {
            TRY(heap_push(calendar->pool, &calendar->beyond, event));
            continue;
        }
        Bucket *bucket = bucket_of(calendar, (int64_t)day);
        if (!bucket->room)
            TRY(add_chunk(calendar, bucket));
        calendar->store[((size_t)bucket->chunk + 1) * calendar->chunk_size - bucket->room--] =
            *event;
        bucket->earliest = lesser(bucket->earliest, event->time);
        calendar->in_ring++;
    }
    return STATUS_OK;
}

double calendar_earliest(const Calendar *calendar)
{
    if (!calendar->in_ring)
        return heap_earliest(&calendar->beyond);
    int64_t day = calendar->today;
    while (bucket_of(calendar, day)->chunk == NONE)
        day++;
    return bucket_of(calendar, day)->earliest;
}

static Status empty_bucket(Calendar *calendar, Bucket *bucket, Events *taken)
{
    size_t count = calendar->chunk_size - bucket->room;
    for (uint32_t chunk = bucket->chunk; chunk != NONE; count = calendar->chunk_size) {
        RESERVE(calendar->pool, taken->item, taken->capacity, taken->count + count);
        const Event *events = calendar->store + (size_t)chunk * calendar->chunk_size;
        for (size_t i = 0; i < count; i++)
            taken->item[taken->count + i] = events[i];
        taken->count += count;
        calendar->in_ring -= count;
        uint32_t next = calendar->next[chunk];
        calendar->next[chunk] = calendar->spare;
        calendar->spare = chunk;
        chunk = next;
    }
    *bucket = empty;
    return STATUS_OK;
}

/* The window ends inside today's bucket, so what is too late goes back. */
static Status split_today(Calendar *calendar, double end, Events *taken)
{
    Bucket *bucket = bucket_of(calendar, calendar->today);
    if (bucket->earliest >= end)
        return STATUS_OK;
    size_t kept = taken->count;
    TRY(empty_bucket(calendar, bucket, taken));
    for (size_t i = kept; i < taken->count; i++) {
        Event event = taken->item[i];
        taken->item[i] = taken->item[kept];
        taken->item[kept] = event;
        kept += event.time < end;
    }
    size_t late = taken->count - kept;
    taken->count = kept;
    return calendar_push(calendar, taken->item + kept, late);
}

Status calendar_take(Calendar *calendar, double end, Events *taken)
{
    int64_t last = (int64_t)(end * calendar->per_time);
    taken->count = 0;
    for (; calendar->today < last && calendar->in_ring; calendar->today++)
        TRY(empty_bucket(calendar, bucket_of(calendar, calendar->today), taken));
    calendar->today = last;
    while (heap_earliest(&calendar->beyond) * calendar->per_time <
           (double)(last + calendar->buckets)) {
        Event event = heap_pop(&calendar->beyond);
        TRY(calendar_push(calendar, &event, 1));
    }
    return split_today(calendar, end, taken);
}

Status calendar_drain(Calendar *calendar, Events *taken)
{
    taken->count = 0;
    for (int64_t day = calendar->today; calendar->in_ring; day++)
        TRY(empty_bucket(calendar, bucket_of(calendar, day), taken));
    while (calendar->beyond.count)
        TRY(events_append(calendar->pool, taken, &calendar->beyond.item[--calendar->beyond.count]));
    return STATUS_OK;
}
