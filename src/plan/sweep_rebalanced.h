/* What each row of a sweep would gain if its LPs moved during the run. */
#ifndef PLAN_SWEEP_REBALANCED_H
#define PLAN_SWEEP_REBALANCED_H

#include "plan/sweep.h"
#include "trace/recording.h"

/* Sets `rebalanced` in those rows that are under YAWNS and have barriers. They must have their
 * mappings. The period may be REBALANCE_AUTO, and each row then gets its own. */
Status sweep_rate_rebalanced(const Workload *workload, const Recording *recording, double period,
                             Diag *diag, ScaleRow *rows, size_t count);

#endif
