/* A numbered list of strings, with look-up by hash. It starts as {0}; always pass one pool.
 * Look-up takes strings that differ only in Unicode form as equal, and each keeps its spelling. */
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include "base/pool.h"

typedef struct {
    uint32_t count;
    char *bytes;
    size_t *start;
    size_t used, byte_capacity, start_capacity;
    uint32_t *slots; /* open addressing; each holds an index + 1 */
    size_t slot_count;
    uint32_t indexed; /* how many names the slots cover */
    bool uncomposed;  /* one of those is not in composed form */
    bool worded;      /* one of those is no integer */
} Names;

/* Valid until the next name is added. */
static inline const char *names_get(const Names *names, uint32_t index)
{
    return names->bytes + names->start[index];
}

/* Adds a name without looking for it first. */
Status names_append(Pool *pool, Names *names, const char *name);
Status names_append_number(Pool *pool, Names *names, uint64_t number);

/* Prepares names_find. Of equal names, it finds the first. */
Status names_index(Pool *pool, Names *names);

/* The index of `name`, or NONE. */
uint32_t names_find(const Names *names, const char *name);

/* Finds `name`, or adds it. */
Status names_intern(Pool *pool, Names *names, const char *name, uint32_t *index);

/* The indices in LP order: numeric if every name is an integer, else as they stand. */
Status names_order(Pool *pool, const Names *names, uint32_t **order);

/* The names at `order[0 .. count)`, as a new list. */
Status names_select(Pool *pool, const Names *names, const uint32_t *order, uint32_t count,
                    Names *selected);

#endif
