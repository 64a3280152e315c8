/* What the planner plans for: a prediction, or a trace. The planner proposes mappings, and the
 * workload rates them. */
#ifndef PLAN_WORKLOAD_H
#define PLAN_WORKLOAD_H

#include "partition/demand.h"
#include "timing/yawns.h"

typedef enum { RATING_ROUGH, RATING_FULL } Rating;

typedef struct Workload Workload;

typedef struct {
    Status (*weigh)(const Workload *workload, Pool *pool, Demand *demand);
    /* About how much of that demand falls in one window. The lookahead may be infinite. */
    double (*window_share)(const Workload *workload, double lookahead);
    /* Up to TRAFFIC_LANES mappings, none of which cuts a tied link. Threads may share it. */
    Status (*rate)(const Workload *workload, const Mapping *mappings, size_t count, Rating rating,
                   Outlook *outlooks);
    /* Changes a good mapping by what only this workload knows. NULL if that is nothing. */
    Status (*improve)(const Workload *workload, Mapping *mapping);
} WorkloadMethods;

struct Workload {
    const WorkloadMethods *methods;
    const void *source;       /* the methods' own */
    const Scenario *scenario; /* for its LPs, its links and its seed; its mapping is not used */
    Costs costs;
};

static inline Status workload_rate(const Workload *workload, const Mapping *mapping, Rating rating,
                                   Outlook *outlook)
{
    return workload->methods->rate(workload, mapping, 1, rating, outlook);
}

#endif
