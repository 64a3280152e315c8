/* Searching lookahead and balance together, for one processor count. */
#ifndef PLAN_SEARCH_H
#define PLAN_SEARCH_H

#include "plan/shortlist.h"

/* With more edges than this, the search does not start from METIS or Louvain on the whole graph. */
enum { SEARCH_LARGE_EDGES = 150000 };

/* The best plan that is found on up to `processors`, at least 2. It lives in the levels' pool.
 * It is {0} if none meets the scenario's constraints. */
Status search_best(Levels *levels, uint32_t processors, Plan *plan);

/* The best that is found among the partitions with the next longer lookahead than `plan`'s, on as
 * many processors. If no longer link parts the LPs, it is {0}. */
Status search_longer(Levels *levels, const Plan *plan, Plan *longer);

#endif
