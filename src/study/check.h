/* A prediction judged by a measurement: what verify and compare both come to. */
#ifndef STUDY_CHECK_H
#define STUDY_CHECK_H

#include "measure/observed.h"
#include "study/finding.h"
#include "study/subject.h"

/* What was measured: logs, or else runs of our own. */
typedef struct {
    size_t logs;
    uint32_t runs;
    int processes;
    double warmup, end; /* a log's warm-up is NAN unless it was given */
    bool budget_ended;  /* before the intervals were narrow */
} Basis;

typedef struct {
    Subject subject;
    Prediction prediction[2]; /* by Model */
    Model model;              /* the one that is judged */
    double tolerance;         /* relative */
    Basis basis;
    Observed observed;
    Verdict verdict;
    bool settled; /* the measurement was of the steady state, as far as can be told */
} Check;

/* Starts a check of `subject` by predicting with both models. */
Status check_begin(Pool *pool, const Subject *subject, const PredictSpec *spec, double tolerance,
                   Diag *diag, Check *check);

/* Sets the verdict, once `observed` is set. */
Status check_conclude(Pool *pool, Diag *diag, Check *check);

Finding check_finding(const Check *check);

/* True if the observed loads were still changing from batch to batch. */
bool check_drifts(const Check *check);

#endif
