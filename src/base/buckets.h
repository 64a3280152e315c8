/* Sorting by a real key, through buckets of equal width. */
#ifndef BASE_BUCKETS_H
#define BASE_BUCKETS_H

#include "base/number.h"
#include "base/pool.h"

typedef struct {
    double low, width;
    uint32_t count;
} Buckets;

static inline Buckets buckets_between(double low, double high, size_t count)
{
    return (Buckets){low, high > low ? high - low : 1, (uint32_t)count};
}

/* It never falls as the key rises. A key outside the range is in the nearest bucket. */
static inline uint32_t buckets_find(Buckets buckets, double key)
{
    return (uint32_t)lesser(greater((key - buckets.low) / buckets.width, 0) * buckets.count,
                            buckets.count - 1.0);
}

typedef struct {
    double key;
    uint32_t index;
    uint32_t bucket; /* the sorter's own */
} Keyed;

/* So many items, and the room to sort them, stay in a core's own cache. */
enum { SORTER_MOST = 1 << 15 };

/* The room for sorting, time and again. */
typedef struct {
    Keyed *item, *sorted;
    uint32_t *end; /* by bucket */
} Sorter;

Status sorter_open(Pool *pool, size_t capacity, Sorter *sorter);

/* Puts the first `count` items in `sorted`, by key, with ties in no order. O(count) for keys that
 * are spread about evenly, and O(count log count) for any. */
void sorter_sort(const Sorter *sorter, size_t count);

#endif
