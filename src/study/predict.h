/* The predict command: a scenario's parallelism, its speed-up if it is mapped, and their limit. */
#ifndef STUDY_PREDICT_H
#define STUDY_PREDICT_H

#include "plan/shortlist.h"
#include "predict/finite/settling.h"
#include "study/input/deployment.h"

typedef struct {
    DeploymentSpec deployment;
    PredictSpec predict;
    Stretch stretch; /* of a run, if its end is above 0; a warm-up of NAN is a tenth */
    bool watches;    /* without one: whether to look for a slow start */
} PredictStudySpec;

typedef struct {
    Deployment deployment;
    Prediction prediction;
    Costs costs;
    Outlook outlook;    /* by the refined model only; without a mapping, only its limit is set */
    bool sought_longer; /* the user chose the processors, and links set the lookahead */
    Plan longer;        /* the next longer cut, or {0}; its mapping is not kept */
    bool finite;        /* the next two are set */
    FiniteRun run;
    Outlook run_outlook;
    Settling settling;
} PredictResult;

Status predict_study(Pool *pool, const PredictStudySpec *spec, Diag *diag, PredictResult *result);

/* Sets the outlook from the other members. */
Status predict_result_complete(PredictResult *result);

static inline bool predict_result_has_speedup(const PredictResult *result)
{
    return result->prediction.model == MODEL_REFINED &&
           result->deployment.scenario.mapping.processor;
}

#endif
