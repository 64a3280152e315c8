/* Where the events end up: the closed classes of LPs, and each one's stationary distribution. */
#ifndef PREDICT_STEADY_H
#define PREDICT_STEADY_H

#include "scenario/scenario.h"
#include "solve/stationary.h"

typedef struct {
    uint32_t classes;
    uint32_t *class_of; /* by LP; NONE for one that drains */
    double *visits;     /* by LP: its share of its class's events */
    double *events;     /* by class: how many it keeps, on average */
    double *own;        /* by class: how many of those are there for certain */
    uint32_t drained;   /* LPs in no class */
    bool by_chance;     /* which class some events end in differs from run to run */
    Solution solution;  /* for the largest part, or for one that did not converge */
    uint32_t largest;   /* the states of that largest part */
    bool unchecked;     /* the first prediction from it is to give validity_warn's warnings */
} Steady;

Status steady_solve(Pool *pool, const Scenario *scenario, Diag *diag, Steady *steady);

/* Brings it up to date after the initial loads have changed. It solves again only if they shape a
 * chain: through dead ends that restart, or events that may end in several classes. */
Status steady_update(Pool *pool, const Scenario *scenario, Diag *diag, Steady *steady);

/* Events per unit of virtual time at each LP, if an event that LP j sends under PDF p takes
 * step[p] + extra[j]. `extra` may be NULL. */
Status steady_rates(const Scenario *scenario, const Steady *steady, const double *step,
                    const double *extra, double *rate);

#endif
