/* Communities in the traffic, in time that is linear in the edges. */
#ifndef PARTITION_LOUVAIN_H
#define PARTITION_LOUVAIN_H

#include "graph/graph.h"

/* One round of Louvain's method (Blondel, Guillaume, Lambiotte and Lefebvre 2008): LPs move to the
 * neighbouring cluster that adds most modularity, as far as its load stays within `most`.
 * `strength` is each LP's traffic, with that inside it. The clusters are numbered from 0. */
typedef struct {
    const Graph *traffic; /* symmetric */
    const double *strength, *load;
    double most;
    int passes;
} LouvainSpec;

Status louvain_round(const LouvainSpec *spec, uint32_t *cluster, uint32_t *clusters);

/* All of its rounds, each with a bounded number of passes. No community has more than `most` of
 * the traffic, as a share, unless one LP has. */
Status louvain_find(const Graph *traffic, double most, Diag *diag, uint32_t *community,
                    uint32_t *communities);

#endif
