/* Where each processor's time goes under a plan. */
#ifndef PLAN_BREAKDOWN_H
#define PLAN_BREAKDOWN_H

#include "plan/sweep.h"
#include "trace/recording.h"

enum { BREAKDOWN_ROWS = 16, BREAKDOWN_SLICES = 48 };

typedef enum { SPENT_WORK, SPENT_MESSAGES, SPENT_BARRIERS, SPENT_WAITING, SPENT_KINDS } Spent;

typedef struct {
    uint32_t processor;
    double share[SPENT_KINDS];         /* of the parallel run's time */
    double activity[BREAKDOWN_SLICES]; /* of a trace: its work in each slice, over the largest */
} BreakdownRow;

typedef struct {
    BreakdownRow
        row[BREAKDOWN_ROWS]; /* of many processors, a spread from the busiest to the idlest */
    uint32_t rows;
    double mean[SPENT_KINDS]; /* over all the processors */
    double start, end;        /* of the slices; equal if there are none */
} Breakdown;

/* Under a protocol that has no barriers, its own costs count as waiting. `recording` may be NULL.
 */
Status breakdown_make(Levels *levels, const Mapping *mapping, const ScaleRow *plan,
                      const Recording *recording, Breakdown *breakdown);

#endif
