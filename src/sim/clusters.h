/* Clusters: the LPs that short edges join, and that a protocol must therefore run as one. */
#ifndef SIM_CLUSTERS_H
#define SIM_CLUSTERS_H

#include "sim/kernel.h"

/* Gives each LP here, by place, the place of the first LP of its cluster. The edges shorter than
 * the lookahead join, so no cluster spans two processors. With one delay, each LP is alone. */
Status clusters_find(const Kernel *kernel, uint32_t **leader);

#endif
