/* Making each kind of partition, and the best of them. */
#include "plan/planner.h"

#include "base/number.h"
#include "graph/igraph_calls.h"
#include "plan/metis.h"
#include "plan/partition.h"
#include "plan/refine.h"
#include "scenario/mapping.h"

#include <string.h>

static Status need_traffic(Planner *planner)
{
    if (planner->load)
        return STATUS_OK;
    SCRATCH(scratch);
    const Scenario *scenario = planner->scenario;
    const double *events = planner->prediction->figures.lp_events;
    Graph flow = scenario->network.graph;
    const double *weight = flow.weight;
    NEW(&scratch, flow.weight, graph_edges(&flow));
    NEW(planner->pool, planner->load, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        planner->load[lp] = events[lp] * scenario->grain[lp];
        double strength = graph_strength(&scenario->network.graph, lp);
        for (size_t e = flow.first[lp]; e < flow.first[lp + 1];
             e++) /* idle LPs keep their neighbours */
            flow.weight[e] = events[lp] * weight[e] / strength + 1e-30;
    }
    return graph_mirror(planner->pool, &flow, &planner->traffic);
}

static Status map_louvain(Planner *planner, Mapping *mapping)
{
    const Scenario *scenario = planner->scenario;
    if (!planner->community) {
        NEW(planner->pool, planner->community, scenario->lps);
        TRY(igraph_call_louvain(&planner->traffic, scenario->seed, planner->diag,
                                planner->community, &planner->communities));
    }
    return partition_pack(planner->community, planner->communities, planner->load, scenario->lps,
                          mapping->processors, mapping->processor);
}

/* Heaviest LP first, with no regard for traffic: the best start when messages are cheap. */
static Status map_by_load(const Planner *planner, Mapping *mapping)
{
    SCRATCH(scratch);
    uint32_t lps = planner->scenario->lps;
    uint32_t *alone;
    NEW(&scratch, alone, lps);
    partition_round_robin(lps, lps, alone);
    return partition_pack(alone, lps, planner->load, lps, mapping->processors, mapping->processor);
}

/* PARTITION_BEST stands here for the one start that is not a partition of its own. */
static Status map_simply(Planner *planner, Partition partition, Mapping *mapping)
{
    const Scenario *scenario = planner->scenario;
    if (partition == PARTITION_BLOCK || partition == PARTITION_ROUND_ROBIN) {
        (partition == PARTITION_BLOCK ? partition_block : partition_round_robin)(
            scenario->lps, mapping->processors, mapping->processor);
        return STATUS_OK;
    }
    diag_progress(planner->diag, "partitioning", -1);
    TRY(need_traffic(planner));
    if (partition == PARTITION_LOUVAIN || partition == PARTITION_BEST)
        return partition == PARTITION_LOUVAIN ? map_louvain(planner, mapping)
                                              : map_by_load(planner, mapping);
    return partition_metis(&planner->traffic, partition == PARTITION_METIS ? planner->load : NULL,
                           mapping->processors, scenario->seed, planner->diag, mapping->processor);
}

static Status keep_if_better(const Planner *planner, const Mapping *trial, Mapping *best,
                             double *speedup)
{
    Outlook outlook;
    TRY(cost_outlooks(planner->scenario, planner->prediction, trial, 1, &planner->costs, &outlook));
    if (!(outlook.speedup <= *speedup)) {
        *speedup = outlook.speedup;
        memcpy(best->processor, trial->processor, planner->scenario->lps * sizeof *best->processor);
    }
    return STATUS_OK;
}

/* Every other partition is a candidate as it stands, so the result is never worse than one. */
static Status map_best(Planner *planner, Mapping *best)
{
    SCRATCH(scratch);
    Mapping trial = {.processors = best->processors};
    NEW(&scratch, trial.processor, planner->scenario->lps);
    TRY(need_traffic(planner));
    Refiner refiner = {.traffic = &planner->traffic,
                       .load = planner->load,
                       .grain = planner->scenario->grain,
                       .costs = planner->costs,
                       .diag = planner->diag};
    double speedup = 0;
    for (Partition start = 0; start < PARTITION_FILE; start++) {
        TRY(map_simply(planner, start, &trial));
        TRY(keep_if_better(planner, &trial, best, &speedup));
        TRY(refine(&refiner, &trial));
        TRY(keep_if_better(planner, &trial, best, &speedup));
    }
    return STATUS_OK;
}

Status planner_map(Pool *pool, Planner *planner, Partition partition, uint32_t processors,
                   Mapping *mapping)
{
    *mapping = (Mapping){.processors = processors, .name = partition_title(partition)};
    NEW(pool, mapping->processor, planner->scenario->lps);
    if (processors == 1)
        return STATUS_OK;
    return partition == PARTITION_BEST ? map_best(planner, mapping)
                                       : map_simply(planner, partition, mapping);
}
