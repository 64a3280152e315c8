/* Partitions from predicted loads and traffic, with no profiling run. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "plan/cost.h"

/* Set the first five members; the rest is worked out when first needed, and kept in `pool`. */
typedef struct {
    Pool *pool;
    const Scenario *scenario;
    const Prediction *prediction; /* block and round-robin need none */
    Costs costs;
    Diag *diag;
    Graph traffic; /* events per window between two LPs, both ways together */
    double *load;
    uint32_t *community;
    uint32_t communities;
} Planner;

/* Any partition but PARTITION_FILE. The mapping lives in `pool`. */
Status planner_map(Pool *pool, Planner *planner, Partition partition, uint32_t processors,
                   Mapping *mapping);

#endif
