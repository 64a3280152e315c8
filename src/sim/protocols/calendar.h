/* The pending set under YAWNS: a calendar queue (Brown 1988) whose buckets are never sorted,
 * because a whole window is taken at once. Its memory follows the number of pending events. */
#ifndef SIM_PROTOCOLS_CALENDAR_H
#define SIM_PROTOCOLS_CALENDAR_H

#include "sim/event.h"

/* A list of chunks, newest first. Only the newest may be partly filled. */
typedef struct {
    double earliest;
    uint32_t chunk; /* or NONE */
    uint32_t room;  /* left in that chunk */
} Bucket;

typedef struct {
    Pool *pool;
    double per_time; /* buckets in a unit of virtual time */
    int64_t today;   /* the first bucket of the ring, counted from time 0 */
    int64_t buckets; /* a power of two */
    Bucket *bucket;
    size_t in_ring;
    Events beyond; /* a heap of the events that lie past the ring */

    uint32_t chunk_size;
    Event *store;   /* chunk c starts at store[c * chunk_size] */
    uint32_t *next; /* by chunk */
    uint32_t spare; /* the list of free chunks */
    size_t chunks, chunk_capacity;
} Calendar;

/* Sizes the buckets for about `events` pending events that each advance by `step` on average. */
Status calendar_open(Pool *pool, double lookahead, double step, double events, Calendar *calendar);

/* O(1) for each event. */
Status calendar_push(Calendar *calendar, const Event *events, size_t count);

/* Infinity if the calendar is empty. */
double calendar_earliest(const Calendar *calendar);

/* Replaces `taken` by all events before `end`, roughly in order. `end` must not decrease. */
Status calendar_take(Calendar *calendar, double end, Events *taken);

/* Replaces `taken` by all events, in no order. The calendar stays at its time. */
Status calendar_drain(Calendar *calendar, Events *taken);

#endif
