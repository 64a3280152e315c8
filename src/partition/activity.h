/* What each group of LPs does in each window of a trace: enough to rate a move without a replay. */
#ifndef PARTITION_ACTIVITY_H
#define PARTITION_ACTIVITY_H

#include "base/sort.h"
#include "trace/recording.h"

/* A group's events with another in one window. */
typedef struct {
    uint32_t other;
    float sent, received;
} Exchange;

/* One group in one window. */
typedef struct {
    uint32_t group, window;
    uint32_t first, last; /* its exchanges */
    double work;
} GroupWindow;

typedef struct {
    GroupWindow *cell;
    Exchange *exchange;
    size_t cells, exchanges;
    uint32_t windows;
    Groups of_group; /* the cells */
} Activity;

/* From a sample of about `events` events, and at most `most_windows` windows. */
typedef struct {
    const uint32_t *group; /* by LP */
    uint32_t groups;
    double lookahead;
    size_t events, most_windows;
} ActivitySpec;

Status activity_find(Pool *pool, const Recording *recording, const ActivitySpec *spec,
                     Activity *activity);

/* Sets `of_group` from the cells. */
Status activity_index(Pool *pool, uint32_t groups, Activity *activity);

#endif
