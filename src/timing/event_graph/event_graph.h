/* The event graph: the events of a stretch of a sequential run, each with its cause. The timing
 * models play it through. */
#ifndef TIMING_EVENT_GRAPH_EVENT_GRAPH_H
#define TIMING_EVENT_GRAPH_EVENT_GRAPH_H

#include "base/sort.h"

typedef struct {
    double time;    /* virtual */
    uint32_t lp;    /* that executes it */
    uint32_t cause; /* the earlier step that sends it; NONE if it is pending at the start */
    double work;    /* in units of grain */
} Step;

typedef struct {
    Step *step; /* in an order of execution: by time, and each after its cause */
    uint32_t count;
    Groups children; /* by step: those that it sends, ascending. Any after the end are left out */
    double start, end;
    double work;
    double mean_step; /* the mean virtual time from a cause to its effect */
} EventGraph;

/* Completes an event graph of which the steps, in any order, `count`, `start` and `end` are set. A
 * cause must be no later than its effect; circles of causes at one time are broken. */
Status event_graph_complete(Pool *pool, EventGraph *event_graph);

#endif
