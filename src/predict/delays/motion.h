/* How one event moves through a graph whose links have their own delays. The events are
 * independent, so everything about a window follows from this. No mapping changes it. */
#ifndef PREDICT_DELAYS_MOTION_H
#define PREDICT_DELAYS_MOTION_H

#include "predict/steady.h"

/* One way in which an event goes on. It takes D = delay + X, with the source's X. */
typedef struct {
    uint32_t source;
    uint32_t target; /* NONE for a dead end's restart */
    double delay;
    double flow; /* events per unit of virtual time */
} Move;

typedef struct {
    double *rate; /* by LP: events per unit of virtual time */
    Move *move;   /* by class, then by source; LPs that drain have none */
    size_t moves;
    double *chance;      /* by move: of this one or an earlier one of its source */
    size_t *first;       /* by LP: its first move */
    size_t *class_first; /* likewise, and one more for the end */
    double *restart;     /* by LP: the chance of a restart here or at an earlier LP */
} Motion;

/* Exact. It fails if events can circle without time passing. */
Status motion_rates(const Scenario *scenario, const Steady *steady, Diag *diag, double *rate);

/* O(edges), and the result lives in `pool`. */
Status motion_build(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                    Motion *motion);

/* Seen from a random instant, the mean number of events that are making this move and end it
 * within `horizon`: flow E[min(D, horizon)]. */
double motion_arrivals(const Scenario *scenario, const Move *move, double horizon);

#endif
