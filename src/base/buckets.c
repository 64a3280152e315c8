/* A counting sort into more slices than there are items, which leaves little to compare. */
#include "base/buckets.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

enum { CROWD = 20, SLICES_AN_ITEM = 2 };

SORT_DEFINE_BY(sort_keyed, Keyed, key)

Status sorter_open(Pool *pool, size_t capacity, Sorter *sorter)
{
    NEW(pool, sorter->item, capacity);
    NEW(pool, sorter->sorted, capacity);
    NEW(pool, sorter->end, SLICES_AN_ITEM * capacity + 1);
    return STATUS_OK;
}

void sorter_sort(const Sorter *sorter, size_t count)
{
    Keyed *item = sorter->item;
    uint32_t *end = sorter->end;
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        low = lesser(low, item[i].key);
        high = greater(high, item[i].key);
    }
    Buckets slices = buckets_between(low, high, SLICES_AN_ITEM * count);
    uint32_t most = 0;
    memset(end, 0, (slices.count + 1) * sizeof *end);
    for (size_t i = 0; i < count; i++) {
        item[i].slice = buckets_find(slices, item[i].key);
        uint32_t items = ++end[item[i].slice + 1];
        most = items > most ? items : most;
    }
    for (uint32_t slice = 0, sum = 0; slice < slices.count; slice++)
        end[slice] = sum += end[slice];
    for (size_t i = 0; i < count; i++)
        sorter->sorted[end[item[i].slice]++] = item[i];
    for (uint32_t slice = 0, first = 0; most > CROWD && slice < slices.count; first = end[slice++])
        if (end[slice] - first > CROWD)
            sort_keyed(sorter->sorted + first, end[slice] - first, NULL);
    sort_keyed_insertion(sorter->sorted, count, NULL);
}
