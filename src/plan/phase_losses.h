/* What each phase of a trace costs under a plan. */
#ifndef PLAN_PHASE_LOSSES_H
#define PLAN_PHASE_LOSSES_H

#include "timing/costs.h"
#include "trace/phases.h"

typedef struct {
    double start, end; /* of its first stretch, in the trace's time */
    double stretches;  /* how often it comes */
    double work;       /* its share */
    double speedup;
    double loss; /* the share of the parallel run that it takes beyond a perfect speed-up */
    uint32_t busiest_lp;
} PhaseLoss;

typedef struct {
    PhaseLoss phase[MOST_PHASES];
    uint32_t count; /* 0 if the load is steady */
} PhaseLosses;

/* Adds to `time` what each bin takes in a plain replay of YAWNS, in units of grain. O(events). */
Status phase_losses_time_bins(const Recording *recording, const Phases *phases,
                              const Mapping *mapping, const Costs *costs, double *time);

/* By a plain replay of YAWNS, whose times are scaled to the plan's own speed-up. O(events). */
Status phase_losses_find(const Recording *recording, const Mapping *mapping, const Costs *costs,
                         double speedup, PhaseLosses *losses);

#endif
