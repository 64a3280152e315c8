/* An event, and a growing array of them. */
#ifndef SIM_EVENT_H
#define SIM_EVENT_H

#include "base/pool.h"

typedef struct {
    double time;
    double depth;   /* the work on the longest chain of events that leads here */
    uint32_t lp;    /* an address: see Share */
    uint32_t token; /* which of the initial events it descends from; it breaks ties */
} Event;

/* The order of execution. A token has one pending event, so an event that is scheduled in no time
 * comes right after its cause, under every protocol. Only Time Warp sees ties on the time and the
 * token; at one LP the depth orders them, since it never falls from cause to effect. */
static inline bool event_before(const Event *a, const Event *b)
{
    if (a->time != b->time)
        return a->time < b->time;
    if (a->token != b->token)
        return a->token < b->token;
    return a->lp != b->lp ? a->lp < b->lp : a->depth < b->depth;
}

static inline bool event_equals(const Event *a, const Event *b)
{
    return a->time == b->time && a->token == b->token && a->lp == b->lp && a->depth == b->depth;
}

/* A growing array. It starts as {0}; always pass one pool. */
typedef struct {
    Event *item;
    size_t count, capacity;
} Events;

static inline Status events_append(Pool *pool, Events *events, const Event *event)
{
    RESERVE(pool, events->item, events->capacity, events->count + 1);
    events->item[events->count++] = *event;
    return STATUS_OK;
}

#endif
