/* A counting sort into as many slices as there are items, which leaves little to compare. */
#include "base/slices.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

enum { CROWD = 20 };

static inline bool key_before(const Keyed *a, const Keyed *b, const void *context)
{
    (void)context;
    return a->key < b->key;
}
SORT_DEFINE(sort_keyed, Keyed, key_before)

Status sorter_open(Pool *pool, size_t capacity, Sorter *sorter)
{
    NEW(pool, sorter->item, capacity);
    NEW(pool, sorter->sorted, capacity);
    NEW(pool, sorter->end, capacity + 1);
    return STATUS_OK;
}

void sorter_sort(const Sorter *sorter, size_t count)
{
    const Keyed *item = sorter->item;
    uint32_t *end = sorter->end;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        low = lesser(low, item[i].key);
        high = greater(high, item[i].key);
    }
    Slices slices = slices_between(low, high, count);
    memset(end, 0, (count + 1) * sizeof *end);
    for (size_t i = 0; i < count; i++)
        end[slices_find(slices, item[i].key) + 1]++;
    for (uint32_t slice = 0, sum = 0; slice < count; slice++)
        end[slice] = sum += end[slice];
    for (size_t i = 0; i < count; i++)
        sorter->sorted[end[slices_find(slices, item[i].key)]++] = item[i];
    for (uint32_t slice = 0, first = 0; slice < count; first = end[slice++])
        if (end[slice] - first > CROWD)
            sort_keyed(sorter->sorted + first, end[slice] - first, NULL);
    sort_keyed_insertion(sorter->sorted, count, NULL);
}
