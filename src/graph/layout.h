/* Placing a small graph on a plane, by igraph. */
#ifndef GRAPH_LAYOUT_H
#define GRAPH_LAYOUT_H

#include "base/pool.h"

typedef struct {
    uint32_t from, to;
    double length; /* that it should have, relative to the others */
} Spring;

/* Kamada and Kawai's (1989) layout, scaled to the unit square. O(nodes^3), so for a few hundred. */
Status layout_place(uint32_t nodes, const Spring *springs, size_t count, Diag *diag,
                    double (*place)[2]);

#endif
