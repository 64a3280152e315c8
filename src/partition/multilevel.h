/* A multilevel partitioner for large graphs. It coarsens a level's groups once, for every processor
 * count. A count then costs METIS on a small graph, and a few passes over each finer layer. */
#ifndef PARTITION_MULTILEVEL_H
#define PARTITION_MULTILEVEL_H

#include "partition/level.h"

/* Fills in the processor of each of the level's groups, all but refined on the level itself. */
Status multilevel_partition(const Partitioning *job, Level *level, uint32_t processors,
                            uint32_t *of_group);

#endif
