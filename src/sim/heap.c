/* Sifting events up and down a binary heap. */
#include "sim/heap.h"

#include <math.h>

static void sift_up(Event *item, size_t at, const Event *event)
{
    for (; at > 0 && event_before(event, &item[(at - 1) / 2]); at = (at - 1) / 2)
        item[at] = item[(at - 1) / 2];
    item[at] = *event;
}

Status heap_push(Pool *pool, Events *heap, const Event *event)
{
    RESERVE(pool, heap->item, heap->capacity, heap->count + 1);
    sift_up(heap->item, heap->count++, event);
    return STATUS_OK;
}

/* The hole goes all the way down first, since the new item nearly always belongs there. */
void heap_replace(Events *heap, const Event *event)
{
    Event *item = heap->item;
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        child += child + 1 < heap->count && event_before(&item[child + 1], &item[child]);
        item[at] = item[child];
        at = child;
    }
    sift_up(item, at, event);
}

Event heap_pop(Events *heap)
{
    Event first = heap->item[0];
    Event last = heap->item[--heap->count];
    heap_replace(heap, &last);
    return first;
}

double heap_earliest(const Events *heap)
{
    return heap->count ? heap->item[0].time : HUGE_VAL;
}
