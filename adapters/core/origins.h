/* Where each pending event came from, for a simulator whose events have ascending numbers. Adding
 * one is cheap, and memory follows the number that are pending. */
#ifndef EPHOLD_CORE_ORIGINS_H
#define EPHOLD_CORE_ORIGINS_H

#include "recorder.h"

typedef struct {
    uint64_t number;
    Tick due;
    Origin origin;
} PendingOrigin;

/* It starts as {0}. */
typedef struct {
    PendingOrigin *item; /* by number */
    size_t count, capacity;
} Origins;

/* Forgets those that were due before `now`, and grows if that leaves little room. */
void origins_make_room(Origins *origins, Tick now);

/* For an event that is scheduled now. A number that is not new keeps its first origin. */
static inline void origins_add(Origins *origins, uint64_t number, Tick due, Origin origin)
{
    if (origins->count && number <= origins->item[origins->count - 1].number)
        return;
    if (origins->count == origins->capacity)
        origins_make_room(origins, origin.sent);
    PendingOrigin *item = &origins->item[origins->count++];
    item->number = number;
    item->due = due;
    item->origin = origin;
}

/* One that is not known was there at the start. */
Origin origins_find(const Origins *origins, uint64_t number);

void origins_free(Origins *origins);

#endif
