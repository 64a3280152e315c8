/* A sweep for a stretch of a run, which need not have settled. */
#ifndef PLAN_SWEEP_FINITE_H
#define PLAN_SWEEP_FINITE_H

#include "plan/sweep.h"
#include "predict/finite/finite.h"

typedef struct {
    Planner *planner; /* for the steady state */
    const Prediction *prediction;
    Trajectory trajectory;
    Stretch stretch;
} FiniteSweep;

/* Where the stretch's loads are unlike the steady ones, each `best` gets an alternative that is
 * planned for those: `best-for-run`. */
Status sweep_add_finite_candidates(Pool *pool, const FiniteSweep *sweep, Candidates *candidates);

/* Sets `finite` in the candidates' rows. What it points at lives in `pool`. */
Status sweep_rate_finite(Pool *pool, const FiniteSweep *sweep, const Candidates *candidates,
                         ScaleRow *rows);

/* A copy of the rows in which `finite` is the outlook, if they have one. */
Status sweep_finite_rows(Pool *pool, const ScaleRow *rows, size_t count, ScaleRow **copy);

#endif
