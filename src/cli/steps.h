/* The steps that several commands share. */
#ifndef CLI_STEPS_H
#define CLI_STEPS_H

#include "cli/job.h"
#include "predict/hubleaf.h"
#include "report/comparison.h"

/* Everything that predict reports, but for its plots. */
Status predict_describe(Job *job, const Prediction *prediction);

/* A prediction by each model, and a measurement to judge the selected one by. */
typedef struct {
    Prediction prediction[2]; /* by Model */
    Model model;
    Observed observed;
    Verdict verdict;
    Comparison comparison;
    const char *basis; /* what was measured, in words */
    bool settled;      /* the measurement was of the steady state, as far as can be told */
} Check;

Status check_predict(Job *job, Check *check);

/* Each measures and judges. The first runs until the intervals are narrow or the budget ends. */
Status check_by_run(Job *job, Check *check);
Status check_by_logs(Job *job, const char *const *paths, size_t count, Check *check);

/* For those two: sets the verdict and the exit status from the observation. */
Status check_judge(Job *job, Check *check);

bool check_is_drifting(const Check *check);

/* The whole report of verify and compare. */
Status check_report(Job *job, const Check *check);

/* Runs the loaded scenario, with the log and the trace that the options ask for. */
Status run_once(Pool *pool, Job *job, const RunSpec *plan, Outcome *outcome);

/* The power laws that --lambda and --lps list, by LP count and then by exponent. */
Status hubleaf_list_laws(Job *job, PowerLaw **laws, size_t *count, size_t *lambdas);

/* The power law of the job's graph, which is fitted unless --lambda is given, and is reported. */
Status hubleaf_graph_law(Job *job, const double *degree, PowerLaw *law);

Status verify_hubleaf(Job *job);

#endif
