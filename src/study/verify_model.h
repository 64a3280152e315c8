/* verify DIR: a plan against real runs in the user's own simulator. */
#ifndef STUDY_VERIFY_MODEL_H
#define STUDY_VERIFY_MODEL_H

#include "study/model/trials.h"
#include "study/parts/finding.h"
#include "study/parts/trial_outputs.h"

typedef struct {
    ModelSpec model;
    double tolerance, precision; /* relative: of the verdict, and of the 95% interval */
    double wall;                 /* seconds for the trials, beyond the model's set-ups */
} VerifyModelSpec;

typedef struct {
    const Trials *trials;
    const Trial *trial;
    double stated;       /* for the stretch, at the costs that were known before */
    bool was_calibrated; /* otherwise those were only the usual ones, and may well be off */
    Costs costs;         /* that are known now */
    bool agrees;
    Finding finding;
    TrialOutputs outputs;
} VerifyModelResult;

Status verify_model_study(Pool *pool, const VerifyModelSpec *spec, Diag *diag,
                          VerifyModelResult *result);

#endif
