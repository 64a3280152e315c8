/* An in-place sort with an inlined comparison. qsort has no context argument, may allocate a
 * copy of the array, and is three times slower on the event and edge arrays sorted here. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "base/pool.h"
#include "base/random.h"

/* Defines `static void name(Type *items, size_t count, const void *context)`, given
 * `bool before(const Type *, const Type *, const void *context)`. Quicksort with a pseudo-random
 * pivot; not stable. */
#define SORT_DEFINE(name, Type, before)                                                            \
    typedef Type name##_item;                                                                      \
    static size_t name##_split(name##_item *items, size_t count, const void *context)              \
    {                                                                                              \
        name##_item pivot = items[random_mix(count) % (count - 1)];                                \
        for (size_t low = 0, high = count - 1;; low++, high--) {                                   \
            while (before(&items[low], &pivot, context))                                           \
                low++;                                                                             \
            while (before(&pivot, &items[high], context))                                          \
                high--;                                                                            \
            if (low >= high)                                                                       \
                return high + 1;                                                                   \
            name##_item held = items[low];                                                         \
            items[low] = items[high];                                                              \
            items[high] = held;                                                                    \
        }                                                                                          \
    }                                                                                              \
    static inline void name##_insertion(name##_item *items, size_t count, const void *context)     \
    {                                                                                              \
        for (size_t i = 1; i < count; i++) {                                                       \
            if (!before(&items[i], &items[i - 1], context))                                        \
                continue;                                                                          \
            name##_item held = items[i];                                                           \
            size_t at = i;                                                                         \
            do {                                                                                   \
                items[at] = items[at - 1];                                                         \
            } while (--at > 0 && before(&held, &items[at - 1], context));                          \
            items[at] = held;                                                                      \
        }                                                                                          \
    }                                                                                              \
    static void name(name##_item *items, size_t count, const void *context)                        \
    {                                                                                              \
        while (count > 20) {                                                                       \
            size_t left = name##_split(items, count, context);                                     \
            size_t right = count - left;                                                           \
            name(left < right ? items : items + left, left < right ? left : right, context);       \
            items += left < right ? left : 0;                                                      \
            count = left < right ? right : left;                                                   \
        }                                                                                          \
        name##_insertion(items, count, context);                                                   \
    }

/* The same for an ascending order of one member, with no context. */
#define SORT_DEFINE_BY(name, Type, member)                                                         \
    static inline bool name##_before(const Type *a, const Type *b, const void *context)            \
    {                                                                                              \
        (void)context;                                                                             \
        return a->member < b->member;                                                              \
    }                                                                                              \
    SORT_DEFINE(name, Type, name##_before)

void sort_reals(double *values, size_t count);

/* The indices of the `wanted` largest values, largest first, ties by index. wanted <= count. */
Status sort_largest(Pool *pool, const double *values, uint32_t count, uint32_t wanted,
                    uint32_t **order);

typedef struct {
    double time;
    uint32_t id;
} Timed;

/* Mends a binary heap, earliest first, in which the item at `at` may be too late. */
static inline void sort_sift_down(Timed *heap, uint32_t count, uint32_t at)
{
    Timed moved = heap[at];
    for (uint32_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1].time < heap[child].time;
        if (heap[child].time >= moved.time)
            break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
}

/* Items grouped by a key: those with key k are item[first[k]] .. item[first[k + 1] - 1]. */
typedef struct {
    uint32_t *first;
    uint32_t *item;
} Groups;

/* A stable counting sort of 0 .. count - 1. Items whose key is NONE are left out. */
Status sort_groups(Pool *pool, const uint32_t *key, uint32_t count, uint32_t keys, Groups *groups);

#endif
