/* Predicting one scenario. */
#include "study/predict.h"
#include "plan/predicted.h"
#include "plan/search.h"

static Status find_outlook(const PredictResult *result, const Figures *figures, Outlook *outlook)
{
    const Scenario *scenario = &result->deployment.scenario;
    if (scenario->mapping.processor)
        return predicted_outlook(scenario, figures, &result->costs, outlook);
    *outlook = (Outlook){
        .figures = *figures, .speedup = NAN, .limit = cost_unmapped_limit(scenario->lps, figures)};
    return STATUS_OK;
}

Status predict_result_complete(PredictResult *result)
{
    return result->prediction.model == MODEL_REFINED
               ? find_outlook(result, &result->prediction.figures, &result->outlook)
               : STATUS_OK;
}

static Status follow_run(Pool *pool, const PredictStudySpec *spec, Diag *diag,
                         PredictResult *result)
{
    SCRATCH(scratch);
    const Scenario *scenario = &result->deployment.scenario;
    Stretch stretch = spec->stretch;
    Trajectory trajectory;
    if (!(stretch.end > 0))
        return spec->watches ? settling_find(scenario, &result->prediction, diag, &result->settling)
                             : STATUS_OK;
    result->finite = true;
    TRY(finite_follow(&scratch, scenario, &result->prediction, &stretch, diag, &trajectory));
    TRY(finite_predict(pool, scenario, &result->prediction, &trajectory, stretch, diag,
                       &result->run));
    return find_outlook(result, &result->run.figures, &result->run_outlook);
}

static Status find_longer(Diag *diag, PredictResult *result)
{
    SCRATCH(scratch);
    const Scenario *scenario = &result->deployment.scenario;
    Workload workload = predicted_workload(scenario, &result->prediction, result->costs);
    Levels levels;
    TRY(levels_open(&scratch, &workload, diag, &levels));
    TRY(search_longer(&levels, &(Plan){scenario->mapping, result->outlook}, &result->longer));
    result->longer.mapping.processor = NULL;
    return STATUS_OK;
}

Status predict_study(Pool *pool, const PredictStudySpec *spec, Diag *diag, PredictResult *result)
{
    *result = (PredictResult){0};
    TRY(deployment_load(pool, &spec->deployment, diag, &result->deployment));
    result->costs =
        deployment_scenario_costs(&spec->deployment.map, &result->deployment.scenario, NULL);
    TRY(deployment_predict(pool, &result->deployment, &spec->predict, diag, &result->prediction));
    TRY(predict_result_complete(result));
    if (result->prediction.model == MODEL_REFINED)
        TRY(follow_run(pool, spec, diag, result));
    else if (spec->stretch.end > 0)
        diag_warn(diag, "--end is not used: only the refined model follows a run");
    /* The settling time is rough, so only half of it is relied on. */
    TRY(predict_startup(&result->deployment.scenario, &spec->predict, result->settling.time / 2,
                        diag, &result->prediction));
    bool chosen = spec->deployment.map.processors || spec->deployment.map.partition.text;
    result->sought_longer = chosen && result->outlook.binding;
    return result->sought_longer ? find_longer(diag, result) : STATUS_OK;
}
