/* The named partitions, and the best plan on up to so many processors. */
#include "plan/planner.h"
#include "partition/constrain.h"
#include "partition/start.h"
#include "scenario/mapping.h"

#include <string.h>

Status planner_open(Pool *pool, const Workload *workload, Diag *diag, Planner *planner)
{
    *planner = (Planner){0};
    return levels_open(pool, workload, diag, &planner->levels);
}

static Status refuse_constraints(const Levels *levels, uint32_t processors)
{
    const Constraints *constraints = &levels->workload->scenario->constraints;
    return FAIL_INPUT(
        levels->diag,
        "%s: no partition on %u processors was found that keeps its pins and keeps its LPs "
        "apart, which takes at least %u; use more processors, or fewer constraints",
        constraints->source, processors, constraints->fewest);
}

Status planner_constrain(const Levels *levels, const Level *level, Mapping *of_groups)
{
    bool met;
    TRY(constrain(levels->workload->scenario, level, false, of_groups, NULL, &met));
    return met ? STATUS_OK : refuse_constraints(levels, of_groups->processors);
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
    uint32_t fewest = processors > 1 ? planner->levels.workload->scenario->constraints.fewest : 0;
    most = most < fewest && fewest <= processors ? fewest : most;
    TRY(recall_or_search(planner, most, best));
    if (!best->mapping.processor)
        return refuse_constraints(&planner->levels, processors);
    for (uint32_t fewer = cost_fewer(costs, most);
         fewer >= greater(greater(fewest, 1), best->outlook.speedup);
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
    Mapping groups = *mapping;
    if (level->group)
        NEW(&scratch, groups.processor, level->groups);
    TRY(start_partition(&levels->partitioning, level, partition, processors, groups.processor));
    TRY(planner_constrain(levels, level, &groups));
    if (level->group)
        level_expand(level, lps, groups.processor, mapping->processor);
    return STATUS_OK;
}
