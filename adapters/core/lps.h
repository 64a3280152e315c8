/* Numbering a model's LPs from 0, whatever numbers it gives them. */
#ifndef EPHOLD_CORE_LPS_H
#define EPHOLD_CORE_LPS_H

#include "session.h"

/* It starts as {0}. */
typedef struct {
    uint32_t count, capacity;
    uint64_t *key;  /* by LP: the model's number */
    char **name;    /* by LP, where a simulator has names; else each is NULL */
    uint32_t *slot; /* open addressing over twice the capacity; each holds an LP + 1 */
} Lps;

/* NO_LP if there is none. */
uint32_t lps_search(const Lps *lps, uint64_t key);

/* The key must be new. */
uint32_t lps_add(Lps *lps, uint64_t key);

static inline uint32_t lps_find(const Lps *lps, uint64_t key)
{
    return key < lps->count && lps->key[key] == key ? (uint32_t)key : lps_search(lps, key);
}

static inline uint32_t lps_intern(Lps *lps, uint64_t key)
{
    uint32_t lp = lps_find(lps, key);
    return lp == NO_LP ? lps_add(lps, key) : lp;
}

/* Adds an LP whose key is its own number. The name is copied. */
uint32_t lps_add_named(Lps *lps, const char *name);

void lps_free(Lps *lps);

/* Fibonacci hashing into `slots`, a power of two. */
static inline size_t lps_hash(uint64_t key, size_t slots)
{
    return (size_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> 32) & (slots - 1);
}

#endif
