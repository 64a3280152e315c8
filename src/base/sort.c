/* Sorting reals, picking the largest, and grouping by a key. */
#include "base/sort.h"

static bool real_before(const double *a, const double *b, const void *context)
{
    (void)context;
    return *a < *b;
}
SORT_DEFINE(sort_ascending, double, real_before)

static bool larger_before(const uint32_t *a, const uint32_t *b, const void *context)
{
    const double *values = context;
    return values[*a] > values[*b] || (values[*a] == values[*b] && *a < *b);
}
SORT_DEFINE(sort_descending, uint32_t, larger_before)

void sort_reals(double *values, size_t count)
{
    sort_ascending(values, count, NULL);
}

/* Candidates collect in a buffer of twice the wanted size, which is halved whenever it fills. */
Status sort_largest(Pool *pool, const double *values, uint32_t count, uint32_t wanted,
                    uint32_t **order)
{
    size_t capacity = 2 * (size_t)wanted;
    uint32_t *best;
    NEW(pool, best, capacity);
    size_t held = 0;
    bool halved = false;
    for (uint32_t i = 0; i < count && wanted; i++) {
        if (halved && !larger_before(&i, &best[wanted - 1], values))
            continue;
        best[held++] = i;
        if (held == capacity) {
            sort_descending(best, held, values);
            held = wanted;
            halved = true;
        }
    }
    sort_descending(best, held, values);
    *order = best;
    return STATUS_OK;
}

Status sort_groups(Pool *pool, const uint32_t *key, uint32_t count, uint32_t keys, Groups *groups)
{
    NEW(pool, groups->first, (size_t)keys + 2);
    NEW(pool, groups->item, count);
    for (uint32_t i = 0; i < count; i++)
        if (key[i] != NONE)
            groups->first[key[i] + 2]++;
    for (uint32_t k = 0; k < keys; k++)
        groups->first[k + 2] += groups->first[k + 1];
    for (uint32_t i = 0; i < count; i++)
        if (key[i] != NONE)
            groups->item[groups->first[key[i] + 1]++] = i;
    return STATUS_OK;
}
