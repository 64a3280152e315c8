/* The compare command: a prediction against window logs. */
#ifndef STUDY_COMPARE_H
#define STUDY_COMPARE_H

#include "study/parts/check.h"

typedef struct {
    DeploymentSpec deployment;
    PredictSpec predict;
    double tolerance;
    const char *const *logs;
    size_t log_count;
    double warmup; /* NAN for about a tenth of each log */
} CompareSpec;

Status compare_study(Pool *pool, const CompareSpec *spec, Diag *diag, Check *check);

#endif
