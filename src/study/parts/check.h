/* A prediction judged by a measurement: what verify and compare both come to. */
#ifndef STUDY_PARTS_CHECK_H
#define STUDY_PARTS_CHECK_H

#include "measure/verdict.h"
#include "predict/finite/finite.h"
#include "study/input/deployment.h"
#include "study/parts/finding.h"

/* What was measured: logs, or else runs of our own. */
typedef struct {
    size_t logs;
    uint32_t runs;
    int processes;
    double warmup, end; /* a log's warm-up is NAN unless it was given */
    bool budget_ended;  /* before the intervals were narrow */
    bool end_given;
    double spent; /* events, in the runs that were measured and those before them */
} Basis;

typedef struct {
    Deployment deployment;
    Prediction prediction[2]; /* by Model */
    Model model;              /* the one that is judged */
    double tolerance;         /* relative */
    Basis basis;
    Observed observed;
    Verdict verdict;
    bool finite;        /* the measured stretch is unlike the steady state, and `run` predicts it */
    FiniteRun run;      /* by the refined model */
    double rough_until; /* the prediction of a run that ends sooner is rough */
    bool settled;       /* the measurement was of the steady state, as far as can be told */
} Check;

/* Starts a check of `deployment` by predicting with both models. */
Status check_begin(Pool *pool, const Deployment *deployment, const PredictSpec *spec,
                   double tolerance, Diag *diag, Check *check);

/* Sets `finite` and `run` for a stretch that the trajectory covers. */
Status check_follow(Pool *pool, const Trajectory *trajectory, Stretch stretch, Diag *diag,
                    Check *check);

/* A model's figures for what was measured. Bonnet's are always of the steady state. */
const Figures *check_predicted(const Check *check, Model model);

/* Sets the verdict, once `observed` is set. Without a trajectory, the steady state is judged. */
Status check_conclude(Pool *pool, const Trajectory *trajectory, Diag *diag, Check *check);

/* True if only more runs, and no longer one, can give a valid interval. */
bool check_needs_replications(const Check *check);

/* Why an unsettled measurement cannot refute the prediction, however much of it there is. */
typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_STEADY_MODEL, /* the model predicts no stretch */
    OBSTACLE_UNEVEN_LOGS,  /* they have no one stretch */
    OBSTACLE_EARLY,        /* it ends before `rough_until` */
    OBSTACLE_EXTRAPOLATED  /* the trajectory was not followed to the end */
} Obstacle;

Obstacle check_obstacle(const Check *check);

/* The verdict's answer, unless there is an obstacle. */
Answer check_answer(const Check *check);

Finding check_finding(const Check *check);

/* True if the observed loads were still changing from batch to batch. */
bool check_drifts(const Check *check);

#endif
