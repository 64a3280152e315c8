/* What there is to spread over the processors, in some span of virtual time. */
#ifndef PARTITION_DEMAND_H
#define PARTITION_DEMAND_H

#include "graph/graph.h"

typedef struct {
    Graph traffic;    /* events between two LPs, both ways together */
    double *load;     /* by LP: its work */
    double *grain;    /* by LP: the variance of its work over the mean */
    uint32_t phases;  /* 0 if the load is steady */
    double *by_phase; /* [lp * phases + phase]: its work in each, in any one measure */
} Demand;

/* The demand of groups of LPs, in `share` of the span. */
Status demand_contract(Pool *pool, const Demand *whole, const uint32_t *group, uint32_t groups,
                       double share, Demand *demand);

#endif
