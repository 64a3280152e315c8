/* A distribution sort, field by field. Long runs are dealt into buckets in place, as in American
 * flag sort (McIlroy, Bostic and McIlroy 1993), and those that fit the cache go to a Sorter. */
#include "trace/read/event_sort.h"

#include "base/buckets.h"

#include <math.h>
#include <string.h>

enum { FEW_EVENTS = 12, MOST_BUCKETS = 1024 };

typedef enum { BY_TIME, BY_TARGET, BY_SENT, BY_SOURCE, BY_TAG, FIELDS } Field;

/* Events that agree in the fields before `field`. */
typedef struct {
    TraceEvent *event;
    uint32_t *tag;
    size_t count;
    Field field;
} Run;

typedef struct {
    Sorter sorter;
    TraceEvent *event;
    uint32_t *tag;
} Room;

static inline double key_of(Run run, size_t i, Field field)
{
    const TraceEvent *event = &run.event[i];
    if (field == BY_TIME)
        return event->time;
    if (field == BY_SENT)
        return event->sent;
    if (field == BY_TAG)
        return run.tag ? run.tag[i] : 0;
    return field == BY_TARGET ? event->target : event->source;
}

static inline Run part_of(Run run, size_t first, size_t end, Field field)
{
    return (Run){run.event + first, run.tag ? run.tag + first : NULL, end - first, field};
}

static inline void swap(Run run, size_t a, size_t b)
{
    TraceEvent event = run.event[a];
    run.event[a] = run.event[b];
    run.event[b] = event;
    if (!run.tag)
        return;
    uint32_t tag = run.tag[a];
    run.tag[a] = run.tag[b];
    run.tag[b] = tag;
}

static inline bool is_before(Run run, size_t a, size_t b)
{
    Field field = run.field;
    while (field < BY_TAG && key_of(run, a, field) == key_of(run, b, field))
        field++;
    return key_of(run, a, field) < key_of(run, b, field);
}

static void sort_few(Run run)
{
    for (size_t i = 1; i < run.count; i++)
        for (size_t at = i; at && is_before(run, at, at - 1); at--)
            swap(run, at, at - 1);
}

/* Sorts by the run's field alone. */
static void sort_in_room(Run run, const Room *room)
{
    const Keyed *sorted = room->sorter.sorted;
    for (uint32_t i = 0; i < run.count; i++)
        room->sorter.item[i] = (Keyed){key_of(run, i, run.field), i};
    sorter_sort(&room->sorter, run.count);
    memcpy(room->event, run.event, run.count * sizeof *run.event);
    for (size_t i = 0; i < run.count; i++)
        run.event[i] = room->event[sorted[i].index];
    if (!run.tag)
        return;
    memcpy(room->tag, run.tag, run.count * sizeof *run.tag);
    for (size_t i = 0; i < run.count; i++)
        run.tag[i] = room->tag[sorted[i].index];
}

/* False if all keys are equal. */
static bool find_buckets(Run run, Buckets *buckets)
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
#pragma omp parallel for reduction(min : low) reduction(max : high) if (run.count > THREADED_EVENTS)
    for (size_t i = 0; i < run.count; i++) {
        low = lesser(low, key_of(run, i, run.field));
        high = greater(high, key_of(run, i, run.field));
    }
    size_t wanted = run.count / (SORTER_MOST / 8) + 2;
    *buckets = buckets_between(low, high, wanted < MOST_BUCKETS ? wanted : MOST_BUCKETS);
    return low < high;
}

/* Bucket s then holds first[s] .. first[s + 1] - 1. Each swap puts one event in its bucket. What
 * comes back waits for the next sweep, so that no swap has to wait for the last. */
static void deal(Run run, Buckets buckets, uint32_t *first)
{
    uint32_t next[MOST_BUCKETS] = {0};
#pragma omp parallel for reduction(+ : next[:MOST_BUCKETS]) if (run.count > THREADED_EVENTS)
    for (size_t i = 0; i < run.count; i++)
        next[buckets_find(buckets, key_of(run, i, run.field))]++;
    first[0] = 0;
    for (uint32_t bucket = 0; bucket < buckets.count; bucket++) {
        first[bucket + 1] = first[bucket] + next[bucket];
        next[bucket] = first[bucket];
    }
    for (size_t placed = 0; placed < run.count;)
        for (uint32_t bucket = 0; bucket < buckets.count; bucket++)
            for (size_t i = next[bucket]; i < first[bucket + 1]; i++, placed++)
                swap(run, i, next[buckets_find(buckets, key_of(run, i, run.field))]++);
}

static void sort_run(Run run, const Room *room)
{
    Buckets buckets;
    if (run.field == FIELDS)
        return;
    if (run.count <= FEW_EVENTS) {
        sort_few(run);
    } else if (run.count <= SORTER_MOST) {
        sort_in_room(run, room);
        for (size_t first = 0, end = 1; first < run.count; first = end++) {
            while (end < run.count && key_of(run, end, run.field) == key_of(run, first, run.field))
                end++;
            if (end - first > 1)
                sort_run(part_of(run, first, end, run.field + 1), room);
        }
    } else if (find_buckets(run, &buckets)) {
        uint32_t first[MOST_BUCKETS + 1];
        deal(run, buckets, first);
        for (uint32_t bucket = 0; bucket < buckets.count; bucket++)
            sort_run(part_of(run, first[bucket], first[bucket + 1], run.field), room);
    } else {
        sort_run(part_of(run, 0, run.count, run.field + 1), room);
    }
}

static Status open_room(Pool *pool, size_t events, Room *room)
{
    size_t capacity = events < SORTER_MOST ? events : SORTER_MOST;
    NEW(pool, room->event, capacity);
    NEW(pool, room->tag, capacity);
    return sorter_open(pool, capacity, &room->sorter);
}

Status event_sort(TraceEvent *event, uint32_t *tag, size_t count)
{
    Run run = {.event = event, .count = count, .field = BY_TIME};
    run.tag = tag;
    Buckets buckets;
    uint32_t first[MOST_BUCKETS + 1];
    (void)find_buckets(run, &buckets);
    deal(run, buckets, first);
    bool failed = false;
#pragma omp parallel reduction(|| : failed) if (count > THREADED_EVENTS)
    {
        SCRATCH(scratch);
        Room room;
        failed = open_room(&scratch, count, &room) != STATUS_OK;
#pragma omp for schedule(dynamic, 4)
        for (uint32_t bucket = 0; bucket < buckets.count; bucket++)
            if (!failed)
                sort_run(part_of(run, first[bucket], first[bucket + 1], BY_TIME), &room);
    }
    return failed ? STATUS_MEMORY : STATUS_OK;
}
