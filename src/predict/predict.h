/* The prediction of events per window and of parallelism under YAWNS. See docs/theory/model.md. */
#ifndef PREDICT_PREDICT_H
#define PREDICT_PREDICT_H

#include "measure/figures.h"
#include "predict/delays/walker.h"
#include "predict/iterate.h"
#include "predict/validity.h"

typedef enum { MODEL_REFINED, MODEL_BONNET, MODEL_HUBLEAF } Model;
typedef enum { SOLVER_AUTO, SOLVER_ITERATE, SOLVER_DIRECT } SolverChoice;

/* A count of 0, and an offset of NAN, mean the default. */
typedef struct {
    Model model; /* MODEL_HUBLEAF counts as MODEL_REFINED here */
    SolverChoice solver;
    uint64_t terms;
    double offset, tolerance;
    uint64_t max_windows;
    const char *states; /* a path, or NULL */
} PredictSpec;

typedef struct {
    Model model;
    Steady steady;
    Figures figures;
    double window_span; /* virtual time from one window's start to the next, on average */
    bool converged;
    const char *method;
    Iteration iteration;
    Landing *landing;    /* by PDF; NULL if the recurrence was too costly to run */
    double *fixed_point; /* of the recurrence, whose windows follow each other without gaps */
    Motion motion;       /* if the scenario has unequal delays; then there is no recurrence */
} Prediction;

/* Predicts the figures under the scenario's mapping. `steady` is that of the same graph and initial
 * loads, if it is known; else NULL. Unequal delays are for the refined model alone. */
Status predict(Pool *pool, const Scenario *scenario, const PredictSpec *spec, const Steady *steady,
               Diag *diag, Prediction *prediction);

/* The same as far as no mapping changes it, so the scenario need not be mapped. Of the figures it
 * sets lp_events, for a span of `window_span`. */
Status predict_loads(Pool *pool, const Scenario *scenario, const PredictSpec *spec,
                     const Steady *steady, Diag *diag, Prediction *prediction);

/* Times the start-up of a prediction by that spec, if that is cheap. It is known not to end before
 * the time `not_before`, which may be 0. */
Status predict_startup(const Scenario *scenario, const PredictSpec *spec, double not_before,
                       Diag *diag, Prediction *prediction);

/* The prediction's recurrence at its first window. */
Status predict_recurrence(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                          Recurrence *recurrence);

/* The figures of the same scenario under another mapping, for a window that starts every *span.
 * They borrow the prediction's lp_events, which stay those of its own window_span. */
Status predict_mapped(const Scenario *scenario, const Prediction *prediction, Effort effort,
                      Figures *figures, double *span);

#endif
