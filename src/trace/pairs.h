/* Who sends to whom in a trace. */
#ifndef TRACE_PAIRS_H
#define TRACE_PAIRS_H

#include "trace/events.h"

/* The events from one LP to another. */
typedef struct {
    uint32_t source, target;
    uint32_t events;
    uint32_t quickest; /* the event that has the least increment */
    double least;
} Pair;

typedef struct {
    Pair *item; /* in no order */
    size_t count;
} Pairs;

/* O(events), and memory for each distinct pair. */
Status pairs_find(Pool *pool, const Trace *trace, Pairs *pairs);

#endif
