/* The prediction of events per window and of parallelism under YAWNS. See docs/model.md. */
#ifndef PREDICT_PREDICT_H
#define PREDICT_PREDICT_H

#include "measure/figures.h"
#include "predict/iterate.h"
#include "predict/steady.h"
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
} Prediction;

/* Predicts the events per window at each LP, which no mapping changes, and the figures under the
 * scenario's mapping. `steady` is that of an earlier prediction on the same graph and initial
 * loads, or NULL. */
Status predict(Pool *pool, const Scenario *scenario, const PredictSpec *spec, const Steady *steady,
               Diag *diag, Prediction *prediction);

/* The prediction's recurrence at its first window. */
Status predict_recurrence(Pool *pool, const Scenario *scenario, const Prediction *prediction,
                          Recurrence *recurrence);

/* The figures under another mapping. They share the prediction's lp_events. */
Status predict_mapped(const Scenario *scenario, const Prediction *prediction,
                      const Mapping *mapping, Figures *figures);

#endif
