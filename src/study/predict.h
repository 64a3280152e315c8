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
} ForecastSpec;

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
} Forecast;

Status forecast_study(Pool *pool, const ForecastSpec *spec, Diag *diag, Forecast *forecast);

/* Sets the outlook from the other members. */
Status forecast_complete(Forecast *forecast);

static inline bool forecast_has_speedup(const Forecast *forecast)
{
    return forecast->prediction.model == MODEL_REFINED &&
           forecast->deployment.scenario.mapping.processor;
}

#endif
