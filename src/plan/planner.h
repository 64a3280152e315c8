/* Making any kind of partition for a workload. None of them cuts a tied link. */
#ifndef PLAN_PLANNER_H
#define PLAN_PLANNER_H

#include "plan/search.h"

/* The search's result for one processor count. */
typedef struct {
    uint32_t processors;
    Plan plan;
} Searched;

/* It keeps what it has worked out, so that a sweep does nothing twice. */
typedef struct {
    Levels levels;
    Searched *searched;
    size_t count, capacity;
} Planner;

/* Block and round-robin need only the workload's scenario, and threads may share a planner for
 * them. The planner lives in `pool`. */
Status planner_open(Pool *pool, const Workload *workload, Diag *diag, Planner *planner);

/* Any partition but PARTITION_FILE. The mapping lives in `pool`. */
Status planner_map(Pool *pool, Planner *planner, Partition partition, uint32_t processors,
                   Mapping *mapping);

/* Makes a partition of a level's groups meet the scenario's constraints, or fails. */
Status planner_constrain(const Levels *levels, const Level *level, Mapping *of_groups);

/* PARTITION_BEST, with its outlook. It may use fewer processors than it is offered. The mapping
 * is the planner's. */
Status planner_best(Planner *planner, uint32_t processors, Plan *best);

#endif
