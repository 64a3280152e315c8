/* Sampling the path of one event, from the steady state on. */
#ifndef PREDICT_DELAYS_WALKER_H
#define PREDICT_DELAYS_WALKER_H

#include "predict/delays/motion.h"

/* How much sampling a figure is worth. */
typedef struct {
    double events;    /* at most about this many are sampled */
    double precision; /* the relative standard error at which to stop sooner */
} Effort;

/* For a figure that is reported, and for one that only sorts candidates. Each precision is well
 * inside what matters: the 2% that verify tolerates, or a gain worth advising. */
#define EFFORT_FULL ((Effort){.events = 6e6, .precision = 0.0015})
#define EFFORT_QUICK ((Effort){.events = 2e4, .precision = 0.01})

/* Its stream does not follow --seed, so a prediction is a function of the scenario alone. */
typedef struct {
    const Scenario *scenario; /* mapped */
    const Steady *steady;
    const Motion *motion;
    Effort effort;
    Random random;
    double fired; /* events so far */
} Walker;

typedef struct {
    double time;
    uint32_t lp;
} Arrival;

/* What one event does in a window. It cannot cross a cut link and fire again before the window
 * ends, so all of this is on one processor. */
typedef struct {
    double events, work;
} Burst;

/* One of the events that motion_arrivals counts. */
Arrival walker_arrive(Walker *walker, const Move *move, double horizon);

/* Replaces the event by the one that it schedules. */
void walker_hop(Walker *walker, Arrival *next);

/* Fires the event, and its successors before `end`; *next becomes the first from `end` on. After
 * `most` of them, it is taken to keep its rate and its LP until then. */
Burst walker_burst(Walker *walker, Arrival *next, double end, double most);

#endif
