/* A sweep for a stretch of a run, which need not have settled. */
#ifndef PLAN_SWEEP_FINITE_H
#define PLAN_SWEEP_FINITE_H

#include "plan/sweep.h"
#include "predict/finite/finite.h"

typedef struct {
    Planner *planner; /* for the steady state */
    const Prediction *prediction;
    Course course;
    Stretch stretch;
} Transient;

/* Where the stretch's loads are unlike the steady ones, each `best` gets a rival that is planned
 * for those: `best-for-run`. */
Status transient_add_candidates(Pool *pool, const Transient *transient, Candidates *candidates);

/* Sets `finite` in the candidates' rows. What it points at lives in `pool`. */
Status transient_rate(Pool *pool, const Transient *transient, const Candidates *candidates,
                      ScaleRow *rows);

/* A copy of the rows in which `finite` is the outlook, if they have one. */
Status transient_rows(Pool *pool, const ScaleRow *rows, size_t count, ScaleRow **copy);

#endif
