/* For a spread of thresholds: partition the groups, improve that by moving groups, and rate the
 * result at its own lookahead. */
#include "plan/search.h"
#include "partition/constrain.h"
#include "partition/metis.h"
#include "partition/multilevel.h"
#include "partition/nodes.h"
#include "partition/partition.h"
#include "partition/phased.h"
#include "partition/refine.h"
#include "partition/start.h"

#include <string.h>

#include <math.h>

/* The levels of one search hold about LEVEL_EDGES edges between them. */
enum {
    FEWEST_LEVELS = 4,
    MOST_LEVELS = 40,
    LEVEL_EDGES = 400000,
    MOST_CLIMBS = 4,
    SMALL_EDGES = 10000
};

/* No partition of these groups is faster: none of them is split, and each window ends in at least
 * one round of a barrier. */
static double bound_of(const Level *level, uint32_t processors, const Costs *costs)
{
    const double *load = level->demand.load;
    double work = number_sum(load, level->groups);
    double peak = greater(work / processors, load[number_argmax(load, level->groups)]);
    return work / (peak + (isinf(level->threshold) ? 0 : costs->window / costs->event));
}

typedef enum { ENTRY_PLAIN, ENTRY_NAMED, ENTRY_REFINED } EntryKind;

/* Nothing is entered if the level's groups cannot meet the constraints. */
static Status enter(const Levels *levels, const Level *level, Mapping *trial, EntryKind kind,
                    Shortlist *shortlist)
{
    SCRATCH(scratch);
    const Workload *workload = levels->workload;
    bool renumbers = kind != ENTRY_NAMED && cost_nodes(&workload->costs, trial->processors) < 2;
    bool *fixed = NULL;
    bool met;
    if (workload->scenario->constraints.source)
        NEW(&scratch, fixed, level->groups);
    TRY(constrain(workload->scenario, level, renumbers, trial, fixed, &met));
    if (!met)
        return STATUS_OK;
    if (kind == ENTRY_REFINED)
        TRY(refine(&(Refiner){&level->demand, workload->costs, levels->diag, fixed}, trial));
    return shortlist_enter(shortlist, level, trial->processor, trial->processors,
                           kind == ENTRY_NAMED);
}

/* At the base every named partition is a start, so the result is never worse than one. On a large
 * graph, those that would cost more than the whole search are left out. */
static bool is_start(const Levels *levels, const Level *level, Partition start)
{
    size_t edges = graph_edges(&level->demand.traffic);
    if (start == START_BY_LOAD)
        return true;
    if (level != levels->base)
        return start == PARTITION_METIS && edges <= SMALL_EDGES;
    return edges <= SEARCH_LARGE_EDGES || start == PARTITION_BLOCK;
}

/* Blocks in the groups' own order, dealt out in turn. */
static void stripe(uint32_t groups, uint32_t each, Mapping *trial)
{
    partition_block(groups, each * trial->processors, trial->processor);
    for (uint32_t g = 0; g < groups; g++)
        trial->processor[g] %= trial->processors;
}

/* A processor needs about a tile for each phase, so the powers of two around that are tried.
 * With fewer groups than that, annealing does as well.
 * Refinement goes by the mean loads, and would undo these. */
static Status try_phases(const Levels *levels, const Level *level, Mapping *trial,
                         Shortlist *shortlist)
{
    const Partitioning *job = &levels->partitioning;
    const Demand *demand = &level->demand;
    uint32_t processors = trial->processors;
    if (!demand->phases || level->groups < demand->phases * (uint64_t)processors)
        return STATUS_OK;
    TRY(partition_metis_balancing(&demand->traffic, demand->by_phase, demand->phases, processors,
                                  job->seed, job->diag, trial->processor));
    TRY(enter(levels, level, trial, ENTRY_PLAIN, shortlist));
    TRY(phased_partition(job, level, processors, 0, trial->processor));
    TRY(enter(levels, level, trial, ENTRY_PLAIN, shortlist));
    for (uint32_t each = 2;
         each < 2 * demand->phases && (uint64_t)each * processors < level->groups; each *= 2) {
        if (2 * each <= demand->phases)
            continue;
        TRY(phased_partition(job, level, processors, each, trial->processor));
        TRY(enter(levels, level, trial, ENTRY_PLAIN, shortlist));
        stripe(level->groups, each, trial);
        TRY(enter(levels, level, trial, ENTRY_PLAIN, shortlist));
    }
    return STATUS_OK;
}

/* Beyond small graphs, only the start that leads and the multilevel one are refined; on a
 * cluster, whose nodes the refinement does not see, only the one that is cut by nodes. */
static Status try_level(Levels *levels, Level *level, uint32_t processors, Shortlist *shortlist)
{
    SCRATCH(scratch);
    bool small = graph_edges(&level->demand.traffic) <= SMALL_EDGES;
    Mapping trial = {.processors = processors};
    Mapping leader = {.processors = processors};
    bool led = false;
    NEW(&scratch, trial.processor, level->groups);
    NEW(&scratch, leader.processor, level->groups);
    bool clustered = cost_nodes(&levels->workload->costs, processors) > 1;
    if (clustered) {
        TRY(nodes_partition(&levels->partitioning, level, processors, trial.processor));
        TRY(enter(levels, level, &trial, ENTRY_PLAIN, shortlist));
    } else if (!small) {
        TRY(multilevel_partition(&levels->partitioning, level, processors, trial.processor));
        TRY(enter(levels, level, &trial, ENTRY_REFINED, shortlist));
    }
    double lead = 0.98 * shortlist_lead(shortlist);
    for (Partition start = 0; start < PARTITION_FILE; start++) {
        if (!is_start(levels, level, start))
            continue;
        TRY(start_partition(&levels->partitioning, level, start, processors, trial.processor));
        TRY(enter(levels, level, &trial,
                  level == levels->base && start != START_BY_LOAD ? ENTRY_NAMED : ENTRY_PLAIN,
                  shortlist));
        if (small) {
            TRY(enter(levels, level, &trial, ENTRY_REFINED, shortlist));
        } else if (!clustered && shortlist->latest > lead) {
            memcpy(leader.processor, trial.processor, level->groups * sizeof *trial.processor);
            lead = shortlist->latest;
            led = true;
        }
    }
    TRY(try_phases(levels, level, &trial, shortlist));
    return led ? enter(levels, level, &leader, ENTRY_REFINED, shortlist) : STATUS_OK;
}

Status search_longer(Levels *levels, const Plan *plan, Plan *longer)
{
    SCRATCH(scratch);
    const Thresholds *thresholds = &levels->thresholds;
    Shortlist shortlist = {.pool = &scratch, .workload = levels->workload};
    Level *level;
    uint32_t index = 0;
    *longer = (Plan){0};
    while (index < thresholds->count &&
           !(thresholds->delay[index] >= LEVEL_STEP * plan->outlook.lookahead))
        index++;
    if (index == thresholds->count || plan->mapping.processors < 2)
        return STATUS_OK;
    TRY(levels_get(levels, index, &level));
    TRY(try_level(levels, level, plan->mapping.processors, &shortlist));
    if (!shortlist.count)
        return STATUS_OK;
    if (shortlist_lead(&shortlist) > 0.8 * plan->outlook.speedup) /* else it cannot catch up */
        TRY(shortlist_improve(&shortlist));
    return shortlist_decide(levels->pool, &shortlist, longer);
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
    Shortlist shortlist = {.pool = &scratch, .workload = workload};
    uint32_t index[MOST_LEVELS];
    double affordable = LEVEL_EDGES / (double)(workload->scenario->network.links.count + 1);
    uint32_t count =
        levels_spread(levels, (uint32_t)clamp(affordable, FEWEST_LEVELS, MOST_LEVELS), index);
    for (uint32_t i = 0; i < count; i++) {
        Level *level;
        TRY(levels_get(levels, index[i], &level));
        if (level == levels->base ||
            bound_of(level, processors, &workload->costs) > shortlist_lead(&shortlist))
            TRY(try_level(levels, level, processors, &shortlist));
    }
    *plan = (Plan){0};
    if (!shortlist.count)
        return STATUS_OK;
    TRY(shortlist_improve(&shortlist));
    TRY(shortlist_decide(levels->pool, &shortlist, plan));
    return climb(levels, plan);
}
