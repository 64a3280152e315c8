/* Whether a run's early windows are unlike its steady state. */
#ifndef PREDICT_FINITE_SETTLING_H
#define PREDICT_FINITE_SETTLING_H

#include "predict/finite/finite.h"

typedef struct {
    bool skipped;            /* the graph is too large to tell quickly */
    bool slow;               /* they are; otherwise the rest is not set */
    double end, parallelism; /* per window, roughly, in a run of ten hops for each event */
    double time;  /* from which the busiest processor's share stays within 5% of its steady one */
    bool reached; /* otherwise it takes longer than `time` */
} Settling;

/* It takes some hundredths of a second at most, and so skips a very large graph. The
 * prediction is by the refined model, under the scenario's mapping. */
Status settling_find(const Scenario *mapped, const Prediction *prediction, Diag *diag,
                     Settling *settling);

#endif
