/* A counting sort into more buckets than there are items, which leaves little to compare. */
#include "base/buckets.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

/* Insertion sorts a bucket of up to MOST_INSERTED, as it does the short runs of SORT_DEFINE. */
enum { MOST_INSERTED = 20, BUCKETS_AN_ITEM = 2 };

SORT_DEFINE_BY(sort_keyed, Keyed, key)

Status sorter_open(Pool *pool, size_t capacity, Sorter *sorter)
{
    NEW(pool, sorter->item, capacity);
    NEW(pool, sorter->sorted, capacity);
    NEW(pool, sorter->end, BUCKETS_AN_ITEM * capacity + 1);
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
    Buckets buckets = buckets_between(low, high, BUCKETS_AN_ITEM * count);
    uint32_t most = 0;
    memset(end, 0, (buckets.count + 1) * sizeof *end);
    for (size_t i = 0; i < count; i++) {
        item[i].bucket = buckets_find(buckets, item[i].key);
        uint32_t items = ++end[item[i].bucket + 1];
        most = items > most ? items : most;
    }
    for (uint32_t bucket = 0, sum = 0; bucket < buckets.count; bucket++)
        end[bucket] = sum += end[bucket];
    for (size_t i = 0; i < count; i++)
        sorter->sorted[end[item[i].bucket]++] = item[i];
    for (uint32_t bucket = 0, first = 0; most > MOST_INSERTED && bucket < buckets.count;
         first = end[bucket++])
        if (end[bucket] - first > MOST_INSERTED)
            sort_keyed(sorter->sorted + first, end[bucket] - first, NULL);
    sort_keyed_insertion(sorter->sorted, count, NULL);
}
