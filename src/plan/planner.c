/* The named partitions, and the best plan on up to so many processors. */
#include "plan/planner.h"
#include "partition/start.h"
#include "scenario/mapping.h"

#include <string.h>

Status planner_open(Pool *pool, const Workload *workload, Diag *diag, Planner *planner)
{
    *planner = (Planner){0};
    return levels_open(pool, workload, diag, &planner->levels);
}

static Status plan_alone(const Levels *levels, Plan *plan)
{
    *plan = (Plan){.mapping.processors = 1};
    NEW(levels->pool, plan->mapping.processor, levels->workload->scenario->lps);
    return workload_rate(levels->workload, &plan->mapping, RATING_FULL, &plan->outlook);
}

static Status recall_or_search(Planner *planner, uint32_t processors, Plan *plan)
{
    Levels *levels = &planner->levels;
    for (size_t i = 0; i < planner->count; i++) {
        if (planner->searched[i].processors == processors) {
            *plan = planner->searched[i].plan;
            return STATUS_OK;
        }
    }
    TRY(processors == 1 ? plan_alone(levels, plan) : search_best(levels, processors, plan));
    RESERVE(levels->pool, planner->searched, planner->capacity, planner->count + 1);
    planner->searched[planner->count++] = (Searched){processors, *plan};
    return STATUS_OK;
}

/* The fewer counts to try are those at which a barrier loses a round. None can win
 * with fewer processors than the speed-up so far. */
Status planner_best(Planner *planner, uint32_t processors, Plan *best)
{
    uint32_t most =
        processors < planner->levels.base->groups ? processors : planner->levels.base->groups;
    const Costs *costs = &planner->levels.workload->costs;
    TRY(recall_or_search(planner, most, best));
    for (uint32_t fewer = cost_fewer(costs, most); fewer && fewer >= best->outlook.speedup;
         fewer = cost_fewer(costs, fewer)) {
        Plan plan;
        TRY(recall_or_search(planner, fewer, &plan));
        if (plan.outlook.speedup >= best->outlook.speedup)
            *best = plan;
    }
    best->mapping.name = partition_title(PARTITION_BEST);
    best->mapping.offered = best->mapping.processors < processors ? processors : 0;
    return STATUS_OK;
}

static Status map_best(Planner *planner, Mapping *mapping)
{
    Plan best;
    uint32_t *processor = mapping->processor;
    TRY(planner_best(planner, mapping->processors, &best));
    *mapping = best.mapping;
    mapping->processor = memcpy(processor, best.mapping.processor,
                                planner->levels.workload->scenario->lps * sizeof *processor);
    return STATUS_OK;
}

Status planner_map(Pool *pool, Planner *planner, Partition partition, uint32_t processors,
                   Mapping *mapping)
{
    SCRATCH(scratch);
    Levels *levels = &planner->levels;
    Level *level = levels->base;
    uint32_t lps = levels->workload->scenario->lps;
    *mapping = (Mapping){.processors = processors, .name = partition_title(partition)};
    NEW(pool, mapping->processor, lps);
    if (processors == 1)
        return STATUS_OK;
    if (partition == PARTITION_BEST)
        return map_best(planner, mapping);
    if (start_needs_demand(partition))
        TRY(levels_get(levels, 0, &level));
    if (!level->group)
        return start_partition(&levels->partitioning, level, partition, processors,
                               mapping->processor);
    uint32_t *of_group;
    NEW(&scratch, of_group, level->groups);
    TRY(start_partition(&levels->partitioning, level, partition, processors, of_group));
    level_expand(level, lps, of_group, mapping->processor);
    return STATUS_OK;
}
