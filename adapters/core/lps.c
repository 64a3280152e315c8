/* A hash table from keys to LPs. */
#include "lps.h"

#include <stdlib.h>
#include <string.h>

static uint32_t *slot_of(const Lps *lps, uint64_t key)
{
    size_t slots = 2 * (size_t)lps->capacity;
    size_t at = lps_hash(key, slots);
    while (lps->slot[at] && lps->key[lps->slot[at] - 1] != key)
        at = (at + 1) & (slots - 1);
    return &lps->slot[at];
}

uint32_t lps_search(const Lps *lps, uint64_t key)
{
    return lps->count ? *slot_of(lps, key) - 1 : NO_LP;
}

uint32_t lps_add(Lps *lps, uint64_t key)
{
    if (lps->count == lps->capacity) {
        lps->capacity = lps->count ? 2 * lps->count : 64;
        lps->key = session_grow(lps->key, lps->count, lps->capacity, sizeof *lps->key);
        lps->name = session_grow(lps->name, lps->count, lps->capacity, sizeof *lps->name);
        free(lps->slot);
        lps->slot = session_grow(NULL, 0, 2 * (size_t)lps->capacity, sizeof *lps->slot);
        for (uint32_t lp = 0; lp < lps->count; lp++)
            *slot_of(lps, lps->key[lp]) = lp + 1;
    }
    lps->key[lps->count] = key;
    *slot_of(lps, key) = lps->count + 1;
    return lps->count++;
}

uint32_t lps_add_named(Lps *lps, const char *name)
{
    uint32_t lp = lps_add(lps, lps->count);
    size_t size = strlen(name) + 1;
    lps->name[lp] = memcpy(session_grow(NULL, 0, size, 1), name, size);
    return lp;
}

void lps_free(Lps *lps)
{
    for (uint32_t lp = 0; lp < lps->count; lp++)
        free(lps->name[lp]);
    free(lps->key);
    free(lps->name);
    free(lps->slot);
    *lps = (Lps){0};
}
