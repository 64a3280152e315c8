/* A partition for a cluster, which cuts between the nodes first. */
#ifndef PARTITION_NODES_H
#define PARTITION_NODES_H

#include "partition/level.h"

/* Fills in the processor of each of the level's groups, for the nodes of the job's costs. The
 * result is refined. */
Status nodes_partition(const Partitioning *job, Level *level, uint32_t processors,
                       uint32_t *of_group);

#endif
