/* The levels of a workload, from its tied groups up to its longest links. */
#ifndef PLAN_LEVELS_H
#define PLAN_LEVELS_H

#include "partition/level.h"
#include "plan/workload.h"

/* Lookaheads closer than this ratio count as one: the least increments of a trace differ by chance,
 * and the shorter leaves the partitioner more freedom. */
#define LEVEL_STEP 1.02

/* The levels of one workload, each made when it is first needed. */
typedef struct {
    Pool *pool;
    const Workload *workload;
    Diag *diag;
    Partitioning partitioning;
    Thresholds thresholds;
    Level *base;   /* of the tied groups; the others follow it in a list */
    Demand demand; /* of the LPs */
} Levels;

/* Makes the base, which asks nothing of the workload but its scenario. All lives in `pool`. */
Status levels_open(Pool *pool, const Workload *workload, Diag *diag, Levels *levels);

/* The level of threshold number `index`, of which 0 is the base. It is weighed. */
Status levels_get(Levels *levels, uint32_t index, Level **level);

/* Spreads up to `most` thresholds evenly, by the logarithms of their delays and of their numbers of
 * groups. `index` gets them from the longest down to the base. Returns how many there are. */
uint32_t levels_spread(const Levels *levels, uint32_t most, uint32_t *index);

/* From each group's processor to each LP's. */
void level_expand(const Level *level, uint32_t lps, const uint32_t *of_group, uint32_t *of_lp);

#endif
