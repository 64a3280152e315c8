/* The tune command: from the user's command to a plan that has been tried. */
#ifndef STUDY_TUNE_H
#define STUDY_TUNE_H

#include "study/model/layout_trials.h"
#include "study/record.h"

typedef struct {
    RecordSpec record;
    ModelSpec model; /* its ranks are the most to try */
} TuneSpec;

typedef struct {
    ScaleResult scale; /* its advice is the plan */
    bool threads_only;
    bool reused;                 /* the recording was there already */
    const char *sequential_only; /* why nothing could be tried, or NULL */
    const Trials *trials;        /* NULL if nothing was tried */
    const Trial *chosen;         /* NULL to stay sequential */
    CustomMapping custom;        /* {0} unless the model places its own LPs */
    TrialOutputs outputs;
} TuneResult;

Status tune_study(Pool *pool, const TuneSpec *spec, Diag *diag, TuneResult *result);

#endif
