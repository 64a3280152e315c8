/* Where each processor's time goes under a plan. */
#ifndef PLAN_BREAKDOWN_H
#define PLAN_BREAKDOWN_H

#include "plan/sweep.h"

enum { BREAKDOWN_ROWS = 16 };

typedef enum { SPENT_WORK, SPENT_MESSAGES, SPENT_BARRIERS, SPENT_WAITING, SPENT_KINDS } Spent;

typedef struct {
    uint32_t processor;
    double share[SPENT_KINDS]; /* of the parallel run's time */
} BreakdownRow;

typedef struct {
    BreakdownRow
        row[BREAKDOWN_ROWS]; /* of many processors, a spread from the busiest to the idlest */
    uint32_t rows;
    double mean[SPENT_KINDS]; /* over all the processors */
} Breakdown;

/* Under a protocol that has no barriers, its own costs count as waiting. */
Status breakdown_make(Levels *levels, const Mapping *mapping, const ScaleRow *plan,
                      const Costs *costs, Breakdown *breakdown);

#endif
