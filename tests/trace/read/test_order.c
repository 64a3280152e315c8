/* The orders of execution and of sending, at sizes that take each way through the sorts. */
#include "support.h"

#include "base/random.h"
#include "trace/read/event_sort.h"
#include "trace/sends.h"

enum { KINDS = 4 };
static const size_t sizes[] = {1, 11, 500, THREADED_EVENTS + 9999};

/* Even times, a few times, one time but for a far one, and times over 200 decades. */
static Trace random_trace(int index)
{
    Random random = (Random)index;
    Trace trace = {.count = sizes[index / KINDS]};
    trace.event = pool_alloc(&pool, trace.count, sizeof *trace.event);
    for (size_t i = 0; i < trace.count; i++) {
        double u = random_uniform(&random);
        double time =
            (double[]){u, floor(3 * u), i ? 5 : 1e90, pow(10, 200 * u - 100)}[index % KINDS];
        trace.event[i] = (TraceEvent){.sent = time * random_below(&random, 3) / 2,
                                      .time = time,
                                      .source = random_below(&random, 4) - 1,
                                      .target = random_below(&random, 3)};
    }
    return trace;
}

static int by_execution(const void *left, const void *right, void *events)
{
    uint32_t i = *(const uint32_t *)left;
    uint32_t j = *(const uint32_t *)right;
    const TraceEvent *a = (TraceEvent *)events + i;
    const TraceEvent *b = (TraceEvent *)events + j;
    double differences[] = {a->time - b->time, (double)a->target - b->target, a->sent - b->sent,
                            (double)a->source - b->source, (double)i - j};
    for (size_t field = 0; field < COUNT_OF(differences); field++)
        if (differences[field] != 0)
            return differences[field] < 0 ? -1 : 1;
    return 0;
}

static bool same(TraceEvent a, TraceEvent b)
{
    return a.time == b.time && a.sent == b.sent && a.source == b.source && a.target == b.target;
}

TEST_EACH(events_are_sorted_as_by_qsort, KINDS *COUNT_OF(sizes))
{
    Trace given = random_trace(_i);
    Trace bare = random_trace(_i);
    Trace tagged = random_trace(_i);
    uint32_t *tag = pool_alloc(&pool, given.count, sizeof *tag);
    uint32_t *expected = pool_alloc(&pool, given.count, sizeof *expected);
    for (uint32_t i = 0; i < given.count; i++)
        tag[i] = expected[i] = i;
    qsort_r(expected, given.count, sizeof *expected, by_execution, given.event);
    OK(event_sort(bare.event, NULL, given.count));
    OK(event_sort(tagged.event, tag, given.count));
    ck_assert_int_eq(memcmp(tag, expected, given.count * sizeof *tag), 0);
    for (size_t i = 0; i < given.count; i++)
        if (!same(bare.event[i], given.event[tag[i]]) || !same(tagged.event[i], bare.event[i]))
            ck_abort_msg("event %zu is misplaced", i);
}

TEST_EACH(each_send_is_listed_once_and_in_order, KINDS *COUNT_OF(sizes))
{
    Trace trace = random_trace(_i);
    const TraceEvent *event = trace.event;
    uint32_t *sending = pool_alloc(&pool, trace.count, sizeof *sending);
    size_t count;
    OK(event_sort(trace.event, NULL, trace.count));
    OK(sends_order(&trace, sending, &count));
    int *listed = pool_alloc(&pool, trace.count, sizeof *listed);
    size_t faults = 0;
    for (size_t i = 0; i < count; i++) {
        listed[sending[i]]++;
        faults += i && event[sending[i - 1]].sent > event[sending[i]].sent;
    }
    for (size_t i = 0; i < trace.count; i++)
        faults += listed[i] != (event[i].source != NONE);
    ck_assert_uint_eq(faults, 0);
}
