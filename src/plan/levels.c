/* Contracting the LPs and their demand into groups. */
#include "plan/levels.h"
#include "partition/partition.h"

#include <math.h>

static Status make_level(Levels *levels, uint32_t index, Level **made)
{
    const Scenario *scenario = levels->workload->scenario;
    Level *level;
    NEW(levels->pool, level, 1);
    *made = level;
    level->threshold =
        levels->thresholds.count ? levels->thresholds.delay[index] : scenario->lookahead;
    level->groups = scenario->lps;
    if (!scenario->network.links.count)
        return STATUS_OK;
    NEW(levels->pool, level->group, scenario->lps);
    level->groups = links_contract(&scenario->network.links, scenario->lps,
                                   index ? level->threshold : 0, level->group);
    return STATUS_OK;
}

static void thin(Thresholds *thresholds)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < thresholds->count; i++) {
        if (kept && thresholds->delay[i] < LEVEL_STEP * thresholds->delay[kept - 1])
            continue;
        thresholds->delay[kept] = thresholds->delay[i];
        thresholds->groups[kept++] = thresholds->groups[i];
    }
    thresholds->count = kept;
}

Status levels_open(Pool *pool, const Workload *workload, Diag *diag, Levels *levels)
{
    const Scenario *scenario = workload->scenario;
    *levels = (Levels){.pool = pool, .workload = workload, .diag = diag};
    levels->partitioning = (Partitioning){
        .pool = pool, .seed = scenario->seed, .costs = workload->costs, .diag = diag};
    TRY(links_thresholds(pool, &scenario->network.links, scenario->lps, &levels->thresholds));
    thin(&levels->thresholds);
    return make_level(levels, 0, &levels->base);
}

static Status weigh_level(Levels *levels, Level *level)
{
    const Workload *workload = levels->workload;
    const Demand *whole = &levels->demand;
    Demand *demand = &level->demand;
    if (!whole->load)
        TRY(workload->methods->weigh(workload, levels->pool, &levels->demand));
    double share = workload->methods->window_share(workload, level->threshold);
    if (!level->group && share == 1) {
        *demand = *whole;
        return STATUS_OK;
    }
    uint32_t lps = workload->scenario->lps;
    if (!level->group) {
        NEW(levels->pool, level->group, lps);
        partition_round_robin(lps, lps, level->group);
    }
    return demand_contract(levels->pool, whole, level->group, level->groups, share, demand);
}

Status levels_get(Levels *levels, uint32_t index, Level **level)
{
    Level **at = &levels->base;
    while (index && *at && (*at)->threshold != levels->thresholds.delay[index])
        at = &(*at)->next;
    if (!*at)
        TRY(make_level(levels, index, at));
    *level = *at;
    return (*at)->demand.load ? STATUS_OK : weigh_level(levels, *at);
}

/* How far a threshold is from the base: its lookahead has grown, and its groups have dwindled. */
static double distance_of(const Thresholds *thresholds, uint32_t index)
{
    return log(thresholds->delay[index] / thresholds->delay[0]) +
           log((double)thresholds->groups[0] / thresholds->groups[index]);
}

uint32_t levels_spread(const Levels *levels, uint32_t most, uint32_t *index)
{
    const Thresholds *thresholds = &levels->thresholds;
    uint32_t count = 0;
    double due = HUGE_VAL;
    for (uint32_t i = thresholds->count; i-- > 1 && count + 1 < most;) {
        double distance = distance_of(thresholds, i);
        if (distance > due * (1 + 1e-9) && i + count >= most)
            continue;
        index[count++] = i;
        due = distance * (1 - 1.0 / (most - count + 1e-3));
    }
    index[count++] = 0;
    return count;
}

void level_expand(const Level *level, uint32_t lps, const uint32_t *of_group, uint32_t *of_lp)
{
    for (uint32_t lp = 0; lp < lps; lp++)
        of_lp[lp] = of_group[level->group ? level->group[lp] : lp];
}
