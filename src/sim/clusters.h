/* Clusters: the LPs that short edges join, and that a protocol must therefore run as one. */
#ifndef SIM_CLUSTERS_H
#define SIM_CLUSTERS_H

#include "sim/kernel.h"

/* Gives each LP here, by place, the place of the first LP of its cluster. Edges with a delay below
 * `threshold` join; it must not exceed the lookahead, so that no cluster spans two processes. */
Status clusters_find(const Kernel *kernel, double threshold, uint32_t **leader);

#endif
