/* Predicting before a measurement, and judging after it. */
#include "study/check.h"

#include <math.h>

/* Batches of a settled run are independent. Their correlation is averaged over about `mean_load`
 * LPs, so its noise falls with the root of that. */
bool check_drifts(const Check *check)
{
    return check->observed.correlation > 0.15 + 0.4 / sqrt(check->observed.figures.mean_load);
}

Status check_begin(Pool *pool, const Subject *subject, const PredictSpec *spec, double tolerance,
                   Diag *diag, Check *check)
{
    PredictSpec judged = *spec;
    judged.model = spec->model == MODEL_BONNET ? MODEL_BONNET : MODEL_REFINED;
    PredictSpec other = {.model = judged.model == MODEL_BONNET ? MODEL_REFINED : MODEL_BONNET,
                         .solver = SOLVER_DIRECT,
                         .offset = NAN};
    *check = (Check){
        .subject = *subject, .model = judged.model, .tolerance = tolerance, .settled = true};
    Prediction *first = &check->prediction[judged.model];
    TRY(subject_predict(pool, subject, &judged, diag, first));
    if (subject->scenario.delay) /* Bonnet's model has one lookahead */
        return STATUS_OK;
    return predict(pool, &subject->scenario, &other, &first->steady, diag,
                   &check->prediction[other.model]);
}

Status check_conclude(Pool *pool, Diag *diag, Check *check)
{
    TRY(observed_judge(pool, &check->observed, &check->prediction[check->model].figures,
                       check->subject.scenario.lps, check->tolerance, &check->verdict));
    if (check_drifts(check) && !check->verdict.agrees)
        diag_warn(diag,
                  "the LPs' loads were still drifting (correlation %.2f from batch to batch), so "
                  "the intervals are too narrow; measure for longer",
                  check->observed.correlation);
    return STATUS_OK;
}

Finding check_finding(const Check *check)
{
    if (!check->prediction[check->model].converged || (!check->verdict.agrees && !check->settled))
        return FINDING_OPEN;
    return check->verdict.agrees ? FINDING_SOUND : FINDING_DISAGREES;
}
