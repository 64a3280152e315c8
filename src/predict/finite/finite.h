/* The figures of a stretch of a run, which need not have settled. */
#ifndef PREDICT_FINITE_FINITE_H
#define PREDICT_FINITE_FINITE_H

#include "predict/finite/trajectory.h"
#include "predict/predict.h"

/* Of virtual time. */
typedef struct {
    double warmup, end;
} Stretch;

typedef struct {
    Stretch stretch;
    Figures figures;    /* its lp_events are per window of this stretch */
    double window_span; /* on average */
    bool complete;      /* the trajectory was followed far enough */
} FiniteRun;

/* A prediction, as far as predict_loads, in which the LPs have these rates for good. */
Status finite_frozen(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                     const double *rate, Prediction *frozen);

/* Per-window parallelism at one moment of a trajectory. It is NAN if nothing happens then. */
Status finite_parallelism(const Scenario *mapped, const Prediction *prediction,
                          const Moment *moment, double *parallelism);

/* The same from the LPs' rates alone, to about a percent, and many times as quick. */
Status finite_rough_parallelism(const Scenario *mapped, const Prediction *prediction, double *rate,
                                double *parallelism);

/* The trajectory up to the end of a stretch that a user asked for. It checks the stretch, and makes
 * a warm-up of NAN a tenth of the end, as a run does. */
Status finite_follow(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                     Stretch *stretch, Diag *diag, Trajectory *trajectory);

/* The prediction is of the steady state, by the refined model, as far as predict_loads. */
Status finite_predict(Pool *pool, const Scenario *mapped, const Prediction *prediction,
                      const Trajectory *trajectory, Stretch stretch, Diag *diag, FiniteRun *run);

#endif
