#include "support.h"

#include "base/buckets.h"
#include "base/random.h"

/* Even, with ties, all equal, over 600 decades, and closer than any normal number. */
static double key_of_kind(int kind, double uniform)
{
    return (double[]){uniform - 0.5, floor(7 * uniform), 3, pow(10, 600 * uniform - 300),
                      uniform * 1e-320}[kind];
}

TEST_EACH(the_sorter_orders_keys_however_they_are_spread, 5)
{
    Sorter sorter;
    Random random = 1;
    OK(sorter_open(&pool, 3000, &sorter));
    for (uint32_t count = 1; count <= 3000; count = 3 * count - 1) {
        bool seen[3000] = {0};
        for (uint32_t i = 0; i < count; i++)
            sorter.item[i] = (Keyed){key_of_kind(_i, random_uniform(&random)), i};
        sorter_sort(&sorter, count);
        for (const Keyed *item = sorter.sorted; item < sorter.sorted + count; item++) {
            ck_assert(item->key == sorter.item[item->index].key && !seen[item->index] &&
                      (item == sorter.sorted || item[-1].key <= item->key));
            seen[item->index] = true;
        }
    }
}
