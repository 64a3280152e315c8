/* The policy of load balancing during a run (Wilmarth 2005, chapter 9): which LPs to move, given
 * only the period that has just ended. The engine and its prediction both follow it. */
#ifndef SCENARIO_BALANCER_H
#define SCENARIO_BALANCER_H

#include "scenario/scenario.h"

/* In place of a period: the best one is to be found. A period of 0 means that nothing moves. */
#define REBALANCE_AUTO (-1.0)

typedef struct {
    uint32_t lps, groups, processors;
    uint32_t *group;       /* by LP; a group moves whole */
    bool *held;            /* by group: it has a pin or a label that keeps it apart, and so stays */
    double migration_cost; /* seconds to move one LP; the caller sets it */
} Balancer;

/* What happened in one period. */
typedef struct {
    const double *work;   /* by LP, in seconds */
    const double *events; /* by LP: how many that work came in, which tells its noise */
} BalancerPeriod;

/* The groups are those of the tied links, and of the links shorter than `lookahead`, so that no
 * move shortens it. */
Status balancer_open(Pool *pool, const Links *links, const Constraints *constraints, uint32_t lps,
                     uint32_t processors, double lookahead, Balancer *balancer);

/* Changes `processor`, by LP, and counts the LPs that `moved`. It expects the next period to be
 * like the last. Each move saves the busiest processor more than it costs, and all of them together
 * shorten the period by more than they cost. An imbalance that chance explains is left alone.
 * It takes messages to be free. Deterministic. O(LPs log LPs + moves * processors). */
Status balancer_move(const Balancer *balancer, const BalancerPeriod *period, uint32_t *processor,
                     uint32_t *moved);

#endif
