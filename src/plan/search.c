/* For a spread of thresholds: partition the groups, improve that by moving groups, and rate the
 * result at its own lookahead. */
#include "plan/search.h"
#include "plan/refine.h"
#include "plan/start.h"

#include <math.h>

/* The levels of one search hold about LEVEL_EDGES edges between them. */
enum { FEWEST_LEVELS = 4, MOST_LEVELS = 40, LEVEL_EDGES = 400000, MOST_CLIMBS = 4 };

/* No partition of these groups is faster: none of them is split, and each window ends in at least
 * one round of a barrier. */
static double bound_of(const Level *level, uint32_t processors, const Costs *costs)
{
    const double *load = level->demand.load;
    double work = number_sum(load, level->groups);
    double peak = greater(work / processors, load[number_argmax(load, level->groups)]);
    return work / (peak + (isinf(level->threshold) ? 0 : costs->window / costs->event));
}

static Status try_start(Levels *levels, Level *level, Partition start, uint32_t processors,
                        Contest *contest)
{
    SCRATCH(scratch);
    Mapping trial = {.processors = processors};
    Refiner refiner = {
        .demand = &level->demand, .costs = levels->workload->costs, .diag = levels->diag};
    NEW(&scratch, trial.processor, level->groups);
    TRY(start_partition(levels, level, start, processors, trial.processor));
    TRY(contest_enter(contest, level, trial.processor, processors,
                      level == levels->base && start != START_BY_LOAD));
    TRY(refine(&refiner, &trial));
    return contest_enter(contest, level, trial.processor, processors, false);
}

/* At the base every named partition is a start, so the result is never worse than one. */
static Status try_level(Levels *levels, Level *level, uint32_t processors, Contest *contest)
{
    for (Partition start = 0; start < PARTITION_FILE; start++)
        if (level == levels->base || start == PARTITION_METIS || start == START_BY_LOAD)
            TRY(try_start(levels, level, start, processors, contest));
    return STATUS_OK;
}

Status search_longer(Levels *levels, const Plan *plan, Plan *longer)
{
    SCRATCH(scratch);
    const Thresholds *thresholds = &levels->thresholds;
    Contest contest = {.pool = &scratch, .workload = levels->workload};
    Level *level;
    uint32_t index = 0;
    *longer = (Plan){0};
    while (index < thresholds->count &&
           !(thresholds->delay[index] >= LEVEL_STEP * plan->outlook.lookahead))
        index++;
    if (index == thresholds->count || plan->mapping.processors < 2)
        return STATUS_OK;
    TRY(levels_get(levels, index, &level));
    TRY(try_level(levels, level, plan->mapping.processors, &contest));
    if (contest_lead(&contest) > 0.8 * plan->outlook.speedup) /* else it cannot catch up */
        TRY(contest_improve(&contest));
    return contest_decide(levels->pool, &contest, longer);
}

/* The spread may have passed over the next threshold, which the report sets beside the winner. */
static Status climb(Levels *levels, Plan *plan)
{
    for (int step = 0; step < MOST_CLIMBS; step++) {
        Plan longer;
        TRY(search_longer(levels, plan, &longer));
        bool better = longer.outlook.speedup > plan->outlook.speedup;
        pool_release(levels->pool, (better ? plan : &longer)->mapping.processor);
        if (!better)
            break;
        *plan = longer;
    }
    return STATUS_OK;
}

Status search_best(Levels *levels, uint32_t processors, Plan *plan)
{
    SCRATCH(scratch);
    const Workload *workload = levels->workload;
    Contest contest = {.pool = &scratch, .workload = workload};
    uint32_t index[MOST_LEVELS];
    double affordable = LEVEL_EDGES / (double)(workload->scenario->network.links.count + 1);
    uint32_t count =
        levels_spread(levels, (uint32_t)clamp(affordable, FEWEST_LEVELS, MOST_LEVELS), index);
    for (uint32_t i = 0; i < count; i++) {
        Level *level;
        TRY(levels_get(levels, index[i], &level));
        if (level == levels->base ||
            bound_of(level, processors, &workload->costs) > contest_lead(&contest))
            TRY(try_level(levels, level, processors, &contest));
    }
    TRY(contest_improve(&contest));
    TRY(contest_decide(levels->pool, &contest, plan));
    return climb(levels, plan);
}
