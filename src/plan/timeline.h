/* When each processor works and when it waits, over a recorded run under a plan. */
#ifndef PLAN_TIMELINE_H
#define PLAN_TIMELINE_H

#include "plan/breakdown.h"
#include "trace/phases.h"

/* Its slices have equally many events. */
typedef struct {
    uint32_t slices;
    double
        wall[PHASE_BINS + 1]; /* the share of the parallel run that has passed at a slice's start */
    double time[PHASE_BINS + 1]; /* and the model's time then */
    uint32_t phases;             /* 1 if the load is steady */
    uint8_t phase[PHASE_BINS];
    double busy[BREAKDOWN_ROWS][PHASE_BINS]; /* by the breakdown's rows: the share that is work */
} Timeline;

/* A slice lasts as long as its windows or, under a protocol without any, as its busiest processor's
 * work; the whole is scaled to the plan's speed-up. O(events). */
Status timeline_make(const Recording *recording, const Phases *phases, const Mapping *mapping,
                     const ScaleRow *plan, const Costs *costs, const Breakdown *breakdown,
                     Timeline *timeline);

#endif
