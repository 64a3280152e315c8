/* The slow movement of events over a graph.
 *
 * Once each event has made some hops, only the mean time of a hop matters, and the numbers x of
 * events at the LPs follow a Markov chain in continuous time:
 *
 *     dx[k]/dt = sum over j of a(j,k) x[j] / step[j] - x[k] / step[k] */
#ifndef PREDICT_FINITE_DRIFT_H
#define PREDICT_FINITE_DRIFT_H

#include "predict/spread.h"

typedef struct {
    const Scenario *scenario;
    double *events; /* x; the caller sets it */
    double *step;   /* by LP: the mean of its delay plus X */
    double spent;   /* operations */
    double tick;    /* half of the shortest step */
    double *leave;  /* by LP: the share of its events that goes in a tick */
    double *pass;   /* the same for a unit of weight */
    uint64_t ticks; /* in one stage; it doubles whenever a leap turns out unstable */
    double *work[5];
    Spread spread;
} Drift;

Status drift_open(Pool *pool, const Scenario *scenario, Drift *drift);

/* The operations that the next call of drift_advance would take. */
double drift_cost(const Drift *drift, double span);

/* Moves `events` on by `span`, which should be a fraction of the time so far. The cost grows only
 * with its root. False if that was unstable and nothing moved; a second try then takes more care.
 */
bool drift_advance(Drift *drift, double span);

#endif
