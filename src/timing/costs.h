/* What each step of a parallel run costs, and the rules of the simulator that takes it. */
#ifndef TIMING_COSTS_H
#define TIMING_COSTS_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* How a simulator's synchronisation differs from ours. */
typedef struct {
    /* Each processor runs up to and including the earliest event's time plus the least delay of its
     * own cut links. */
    bool own_lookaheads;
    bool second_gather; /* half of the barrier's cost is paid only if a message is in transit */
    bool lazy_nulls;    /* null messages between ranks go by OMNeT++'s rules, and not by ns-3's */
} WindowRules;

/* How a simulator's Time Warp differs from ours, for which it is {0}. */
typedef struct {
    /* It polls after each batch of events, and finds GVT after so many batches, full or not. It
     * runs as far ahead as those take it. */
    uint32_t batch, batches;
    uint32_t kps; /* a processor's LPs form so many kernel processes, which roll back whole */
} WarpRules;

/* A cluster, on which processor p is on node p / cores. */
typedef struct {
    double message, window; /* between nodes, in place of those within one */
    uint32_t cores;         /* of a node; 0 if all is one machine */
} NodeCosts;

/* Seconds: for a unit of grain, for a remote event, and for one round of a barrier. */
typedef struct {
    double event, message, window;
    double migration;                      /* to move one LP to another processor */
    double null, remote_null, visit, poll; /* CMB between LPs; see docs/theory/model-cmb.md */
    /* Among threads: a round of both of a window's barriers, a block taken from the queue, and an
     * event handed to its group. */
    double thread_window, take, handover;
    /* Time Warp: to save an event's state; to queue it, for each doubling of the pending events
     * past 128; to undo it; and for one round of a reduction for GVT, which is a barrier's if NAN.
     */
    double state, queue, rollback, gvt;
    /* As shares of the LPs' work: what belongs to no LP, and is repeated on every processor; and
     * how much dearer their work is in a parallel run, which smaller queues can make negative. */
    double shared, inflation;
    NodeCosts node;
    WindowRules rules;
    WarpRules warp;
} Costs;

static inline uint32_t cost_node_of(const Costs *costs, uint32_t processor)
{
    return costs->node.cores ? processor / costs->node.cores : 0;
}

/* That so many processors take. */
static inline uint32_t cost_nodes(const Costs *costs, uint32_t processors)
{
    return cost_node_of(costs, processors - 1) + 1;
}

/* Of all its rounds, one for each doubling of the nodes is between them. */
double cost_barrier(const Costs *costs, uint32_t processors);

/* The next smaller count at which a barrier loses a round; 0 below one processor. */
uint32_t cost_fewer(const Costs *costs, uint32_t processors);

/* For a model that knows one level: the mean costs, if that share of the messages leaves its node.
 * A protocol with no barrier waits for its slowest mail. */
Costs cost_flatten(const Costs *costs, uint32_t processors, double between_nodes, bool barriers);

static inline double cost_gvt_round(const Costs *costs)
{
    return isnan(costs->gvt) ? costs->window : costs->gvt;
}

/* Of a null message between ranks. */
static inline double cost_rank_null(const Costs *costs)
{
    return costs->rules.lazy_nulls ? costs->window : costs->message;
}

static inline const char *cost_window_name(const Costs *costs)
{
    return costs->rules.lazy_nulls ? "null message" : "barrier round";
}

#endif
