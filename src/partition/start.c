/* Calling the partitioner that each name stands for. */
#include "partition/start.h"
#include "graph/igraph_calls.h"
#include "partition/louvain.h"
#include "partition/metis.h"
#include "partition/partition.h"

/* igraph's Louvain goes on until no LP moves, which takes far more than linear time. */
enum { MOST_IGRAPH_EDGES = 30000 };

static Status pack_communities(const Partitioning *job, Level *level, uint32_t processors,
                               uint32_t *of_group)
{
    if (!level->community) {
        NEW(job->pool, level->community, level->groups);
        const Graph *traffic = &level->demand.traffic;
        TRY(graph_edges(traffic) > MOST_IGRAPH_EDGES
                ? louvain_find(traffic, 1, job->diag, level->community, &level->communities)
                : igraph_call_louvain(traffic, job->seed, job->diag, level->community,
                                      &level->communities));
    }
    return partition_pack(level->community, level->communities, level->demand.load, level->groups,
                          processors, of_group);
}

static Status pack_groups(const Level *level, uint32_t processors, uint32_t *of_group)
{
    SCRATCH(scratch);
    uint32_t *alone;
    NEW(&scratch, alone, level->groups);
    partition_round_robin(level->groups, level->groups, alone);
    return partition_pack(alone, level->groups, level->demand.load, level->groups, processors,
                          of_group);
}

Status start_partition(const Partitioning *job, Level *level, Partition partition,
                       uint32_t processors, uint32_t *of_group)
{
    if (!start_needs_demand(partition)) {
        (partition == PARTITION_BLOCK ? partition_block
                                      : partition_round_robin)(level->groups, processors, of_group);
        return STATUS_OK;
    }
    diag_progress(job->diag, "partitioning", -1);
    if (partition == PARTITION_LOUVAIN)
        return pack_communities(job, level, processors, of_group);
    if (partition == START_BY_LOAD)
        return pack_groups(level, processors, of_group);
    return partition_metis(&level->demand.traffic,
                           partition == PARTITION_METIS ? level->demand.load : NULL, processors,
                           job->seed, job->diag, of_group);
}
