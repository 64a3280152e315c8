/* From parallelism to speed-up. A window on R processors takes
 *
 *     event E[e_max] + message (most events that one processor sends) + window ceil(log2 R)
 *
 * against event E[work] on one. See docs/scaling.md. */
#ifndef TIMING_YAWNS_H
#define TIMING_YAWNS_H

#include "measure/figures.h"
#include "timing/traffic.h"

#include <math.h>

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

/* Seconds: for a unit of grain, for a remote event, and for one round of a barrier. */
typedef struct {
    double event, message, window;
    double null, remote_null, visit, poll; /* CMB between LPs; see docs/model-cmb.md */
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
    WindowRules rules;
    WarpRules warp;
} Costs;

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

typedef enum {
    LIMIT_NONE,
    LIMIT_HOT_LP,
    LIMIT_IMBALANCE,
    LIMIT_FEW_EVENTS,
    LIMIT_COMMUNICATION,
    LIMIT_NULL_MESSAGES,
    LIMIT_ROLLBACKS,
    LIMIT_STATE_SAVING,
    LIMIT_TIES,
    LIMIT_SHARED_WORK
} Limit;

/* How a mapping would do. */
typedef struct {
    Figures figures;     /* its lp_events are in the right proportions, for some span of time */
    double lookahead;    /* NAN if it cuts no link */
    const Link *binding; /* the link that sets the lookahead, if the links have delays */
    double windows;      /* in a whole trace; NAN for a prediction */
    double remote_fraction, speedup;
    double overhead;   /* messages and barriers, over the sequential time */
    Limit limit;       /* the largest of the losses against a perfect speed-up */
    double tied_share; /* under LIMIT_TIES: of the work, in the heaviest group of tied LPs */
    uint32_t tied_lp;  /* one of that group */
    bool rough;        /* good enough to sort candidates, but not to report */
} Outlook;

/* One word for a limit. */
const char *cost_limit_name(Limit limit);

/* With a processor for each LP: the larger of the two losses. */
Limit cost_unmapped_limit(uint32_t lps, const Figures *figures);

/* The outlook of a mapped scenario, from the figures and the traffic of its mean window. */
Outlook cost_outlook(const Scenario *mapped, const Figures *figures, Traffic traffic,
                     const Costs *costs);

#endif
