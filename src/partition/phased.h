/* Partitions that are even in every phase, for a level whose demand has phases. */
#ifndef PARTITION_PHASED_H
#define PARTITION_PHASED_H

#include "partition/level.h"

/* Cuts the groups into `each` tiles for every processor, or for 0 each phase's own groups into one,
 * and deals out the tiles that are busy together to different processors. O(tiles processors). */
Status phased_partition(const Partitioning *job, const Level *level, uint32_t processors,
                        uint32_t each, uint32_t *of_group);

#endif
