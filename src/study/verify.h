/* The verify command: a prediction against runs that last until their intervals are narrow. */
#ifndef STUDY_VERIFY_H
#define STUDY_VERIFY_H

#include "study/parts/check.h"
#include "study/run.h"

typedef struct {
    DeploymentSpec deployment;
    PredictSpec predict;
    double tolerance, precision; /* relative: of the verdict, and of the 95% intervals */
    double budget;               /* events */
    RunSpec run;                 /* an end or a warm-up of NAN is chosen here */
    RunFiles files;
} VerifySpec;

Status verify_study(Pool *pool, const VerifySpec *spec, Engine *engine, Diag *diag, Check *check);

/* The same for a deployment at hand, in place of the spec's. */
Status verify_deployment(Pool *pool, const Deployment *deployment, const VerifySpec *spec,
                         Engine *engine, Diag *diag, Check *check);

#endif
