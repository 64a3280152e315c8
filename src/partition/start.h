/* The partitions that are made in one step, and from which the search starts. */
#ifndef PARTITION_START_H
#define PARTITION_START_H

#include "partition/level.h"

/* PARTITION_BEST stands here for packing by load alone: the best start when messages are cheap. */
#define START_BY_LOAD PARTITION_BEST

/* True if the level must have been weighed. */
static inline bool start_needs_demand(Partition partition)
{
    return partition != PARTITION_BLOCK && partition != PARTITION_ROUND_ROBIN;
}

/* Fills in the processor of each of the level's groups. */
Status start_partition(const Partitioning *job, Level *level, Partition partition,
                       uint32_t processors, uint32_t *of_group);

#endif
