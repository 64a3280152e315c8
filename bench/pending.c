/* The calendar queue against a binary heap, as the pending set under YAWNS: take a window's
 * events, and put each back L + Exp(1) later. */
#include "base/number.h"
#include "base/random.h"
#include "sim/heap.h"
#include "sim/protocols/calendar.h"

#include <math.h>
#include <stdio.h>

enum { EVENTS = 10000000 };

static Status take_from_heap(Pool *pool, double lookahead, Events *heap, Events *taken)
{
    for (size_t i = 0; i < taken->count; i++)
        TRY(heap_push(pool, heap, &taken->item[i]));
    taken->count = 0;
    for (double end = heap_earliest(heap) + lookahead; heap_earliest(heap) < end;)
        taken->item[taken->count++] = heap_pop(heap);
    return STATUS_OK;
}

static Status time_event(uint32_t pending, double lookahead, bool by_heap, double *nanoseconds)
{
    SCRATCH(scratch);
    Calendar calendar;
    Events heap = {0};
    Events taken = {0};
    Random random = 1;
    TRY(calendar_open(&scratch, lookahead, lookahead + 1, pending, &calendar));
    for (uint32_t token = 0; token < pending; token++)
        TRY(events_append(&scratch, &taken, &(Event){.token = token}));
    double start = clock_seconds();
    for (size_t done = 0; done < EVENTS; done += taken.count) {
        for (size_t i = 0; i < taken.count; i++)
            taken.item[i].time += lookahead - log(random_uniform(&random));
        TRY(by_heap ? take_from_heap(&scratch, lookahead, &heap, &taken)
                    : calendar_push(&calendar, taken.item, taken.count));
        if (!by_heap)
            TRY(calendar_take(&calendar, calendar_earliest(&calendar) + lookahead, &taken));
    }
    *nanoseconds = 1e9 * (clock_seconds() - start) / EVENTS;
    return STATUS_OK;
}

int main(void)
{
    static const uint32_t sizes[] = {40, 10240, 1310720};
    puts("  pending  lookahead  heap, ns  calendar, ns  ratio");
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        double lookahead = i % 2 ? 0.001 : 1;
        double heap;
        double calendar;
        if (time_event(sizes[i / 2], lookahead, true, &heap) != STATUS_OK ||
            time_event(sizes[i / 2], lookahead, false, &calendar) != STATUS_OK)
            return 1;
        printf("%9u  %9g  %8.1f  %12.1f  %5.1f\n", sizes[i / 2], lookahead, heap, calendar,
               heap / calendar);
    }
    return 0;
}
