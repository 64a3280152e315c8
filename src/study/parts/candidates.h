/* What a sweep tries: the partitions and processor counts that were asked for, or the usual ones.
 */
#ifndef STUDY_PARTS_CANDIDATES_H
#define STUDY_PARTS_CANDIDATES_H

#include "plan/sweep.h"
#include "study/input/deployment.h"

/* With more edges than this, METIS is not among the usual partitions. */
enum { CANDIDATES_METIS_EDGES = 500000 };

/* `processors` may be empty. The LP table's mapping, if the scenario has one, is a candidate too.
 */
Status candidates_list(Pool *pool, const MapSpec *map, const Numbers *processors,
                       const Scenario *scenario, const Protocol *protocol, Diag *diag,
                       Candidates *candidates);

#endif
