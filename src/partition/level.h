/* The LPs seen as groups, each of which is joined by tied links and by those shorter than a
 * threshold. Whatever keeps the groups whole has a lookahead of at least that threshold. */
#ifndef PARTITION_LEVEL_H
#define PARTITION_LEVEL_H

#include "partition/demand.h"
#include "timing/yawns.h"

typedef struct Level {
    double threshold;
    uint32_t groups;
    uint32_t *group;                  /* by LP; NULL if each is its own */
    Demand demand;                    /* of the groups, in one window; {0} until it is weighed */
    uint32_t *community, communities; /* of the groups, once they are needed */
    struct Layer *layers;             /* likewise */
    struct Level *next;
} Level;

/* What the partitioners need beside a level. What they add to the level lives in `pool`. */
typedef struct {
    Pool *pool;
    uint64_t seed;
    Costs costs;
    Diag *diag;
} Partitioning;

#endif
