/* Assigning LPs to processors. Each function fills processor[lp] with a number below
 * `processors`. `load` is what should be spread evenly. */
#ifndef PARTITION_PARTITION_H
#define PARTITION_PARTITION_H

#include "graph/graph.h"

void partition_block(uint32_t lps, uint32_t processors, uint32_t *processor);
void partition_round_robin(uint32_t lps, uint32_t processors, uint32_t *processor);

/* Packs communities onto the least loaded processor, heaviest first. One that is heavier than a
 * processor's share is cut into pieces. */
Status partition_pack(const uint32_t *community, uint32_t communities, const double *load,
                      uint32_t lps, uint32_t processors, uint32_t *processor);

/* Renumbers the processors that hold an LP, in their order, and counts only those. */
Status partition_compact(uint32_t lps, uint32_t *processors, uint32_t *processor);

#endif
