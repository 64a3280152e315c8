/* A run of a graph's scenario, drawn at random and held as a trace is, so that it can be replayed.
 */
#ifndef PLAN_SAMPLED_RUN_H
#define PLAN_SAMPLED_RUN_H

#include "predict/finite/finite.h"
#include "trace/recording.h"

/* It starts from the scenario's own events and follows its seed. It stops at the stretch's end or
 * after a few million events; a stretch of {0} is as long as that allows. Only what trace/windows.h
 * and recording_work read is set. O(events log population). */
Status sampled_run_draw(Pool *pool, const Scenario *scenario, const Steady *steady, Stretch stretch,
                        Diag *diag, Recording *run);

#endif
