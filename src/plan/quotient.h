/* A partition, small enough to draw. */
#ifndef PLAN_QUOTIENT_H
#define PLAN_QUOTIENT_H

#include "plan/levels.h"

enum { PORTRAIT_NODES = 160, PORTRAIT_EDGES = 500 };

/* One LP, or a group of them. */
typedef struct {
    uint32_t lp, lps;   /* the busiest, and how many */
    uint32_t processor; /* of that one */
    double share;       /* of the work */
    double place[2];    /* in the unit square */
} Blob;

typedef struct {
    uint32_t from, to;
    bool cut, binding;
} Tie;

typedef struct {
    Blob blob[PORTRAIT_NODES];
    Tie tie[PORTRAIT_EDGES + 1]; /* the busiest, with the one that sets the lookahead last */
    uint32_t blobs, ties;
    bool whole; /* each LP and each link is there */
    uint32_t processors;
} Portrait;

/* `binding` may be NULL. */
Status portrait_make(Levels *levels, const Mapping *mapping, const Link *binding,
                     Portrait *portrait);

#endif
