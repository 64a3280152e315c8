/* Partitioning with METIS (Karypis and Kumar 1998). */
#ifndef PARTITION_METIS_H
#define PARTITION_METIS_H

#include "graph/graph.h"

/* Fills processor[lp] with a number below `processors`. `traffic` is symmetric, and `load` is what
 * should be spread evenly. With `load` NULL, METIS sees neither loads nor weights. */
Status partition_metis(const Graph *traffic, const double *load, uint32_t processors, uint64_t seed,
                       Diag *diag, uint32_t *processor);

/* The same for several loads at once, as load[lp * constraints + i]. */
Status partition_metis_balancing(const Graph *traffic, const double *load, uint32_t constraints,
                                 uint32_t processors, uint64_t seed, Diag *diag,
                                 uint32_t *processor);

#endif
