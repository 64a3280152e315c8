/* The run command: one execution of a scenario on the engine, measured. */
#ifndef STUDY_RUN_H
#define STUDY_RUN_H

#include "measure/observed.h"
#include "predict/hubleaf/hubleaf.h"
#include "sim/engine.h"
#include "study/input/deployment.h"

/* What a run writes beside its result. */
typedef struct {
    Setting log;
    const char *trace;
} RunFiles;

typedef struct {
    DeploymentSpec deployment;
    RunSpec run; /* an end or a warm-up of NAN is chosen by the size of the model */
    RunFiles files;
    double hub_fraction;
} RunStudySpec;

typedef struct {
    Deployment deployment; /* without its graph, unless LPs move; as they were first mapped */
    RunSpec run;
    int processes;
    Outcome outcome;
    Observed observed; /* without windows, of the whole run, and its rates are counts */
    ClassEvents nulls; /* under CMB: the null messages that one LP of each class received */
} RunResult;

Status run_study(Pool *pool, const RunStudySpec *spec, Engine *engine, Diag *diag,
                 RunResult *result);

/* Runs the loaded scenario. It fails if no event falls between the warm-up and the end. */
Status run_execute(Pool *pool, Engine *engine, const RunSpec *run, const RunFiles *files,
                   Diag *diag, Outcome *outcome);

#endif
