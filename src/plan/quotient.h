/* A partition, small enough to draw. */
#ifndef PLAN_QUOTIENT_H
#define PLAN_QUOTIENT_H

#include "plan/levels.h"

enum { QUOTIENT_NODES = 160, QUOTIENT_EDGES = 500 };

/* One LP, or a group of them. */
typedef struct {
    uint32_t lp, lps;   /* the busiest, and how many */
    uint32_t processor; /* of that one */
    double share;       /* of the work */
    double delay;       /* the least of its links to other nodes; infinite if it has none */
    double place[2];    /* in the unit square */
} QuotientNode;

typedef struct {
    uint32_t from, to;
    bool cut, binding;
    double share; /* of the events that pass between LPs */
    double delay; /* the least of its links */
} QuotientEdge;

typedef struct {
    QuotientNode node[QUOTIENT_NODES];
    QuotientEdge
        edge[QUOTIENT_EDGES + 1]; /* the busiest, with the one that sets the lookahead last */
    uint32_t nodes, edges;
    bool whole; /* each LP and each link is there */
    uint32_t processors;
} Quotient;

/* `binding` may be NULL. */
Status quotient_make(Levels *levels, const Mapping *mapping, const Link *binding,
                     Quotient *quotient);

#endif
