/* Predicting one scenario. */
#include "study/predict.h"
#include "plan/predicted.h"
#include "plan/search.h"

static Status find_outlook(const Forecast *forecast, const Figures *figures, Outlook *outlook)
{
    const Scenario *scenario = &forecast->deployment.scenario;
    if (scenario->mapping.processor)
        return predicted_outlook(scenario, figures, &forecast->costs, outlook);
    *outlook = (Outlook){
        .figures = *figures, .speedup = NAN, .limit = cost_unmapped_limit(scenario->lps, figures)};
    return STATUS_OK;
}

Status forecast_complete(Forecast *forecast)
{
    return forecast->prediction.model == MODEL_REFINED
               ? find_outlook(forecast, &forecast->prediction.figures, &forecast->outlook)
               : STATUS_OK;
}

static Status follow_run(Pool *pool, const ForecastSpec *spec, Diag *diag, Forecast *forecast)
{
    SCRATCH(scratch);
    const Scenario *scenario = &forecast->deployment.scenario;
    Stretch stretch = spec->stretch;
    Trajectory trajectory;
    if (!(stretch.end > 0))
        return spec->watches
                   ? settling_find(scenario, &forecast->prediction, diag, &forecast->settling)
                   : STATUS_OK;
    forecast->finite = true;
    TRY(finite_follow(&scratch, scenario, &forecast->prediction, &stretch, diag, &trajectory));
    TRY(finite_predict(pool, scenario, &forecast->prediction, &trajectory, stretch, diag,
                       &forecast->run));
    return find_outlook(forecast, &forecast->run.figures, &forecast->run_outlook);
}

static Status find_longer(Diag *diag, Forecast *forecast)
{
    SCRATCH(scratch);
    const Scenario *scenario = &forecast->deployment.scenario;
    Workload workload = predicted_workload(scenario, &forecast->prediction, forecast->costs);
    Levels levels;
    TRY(levels_open(&scratch, &workload, diag, &levels));
    TRY(search_longer(&levels, &(Plan){scenario->mapping, forecast->outlook}, &forecast->longer));
    forecast->longer.mapping.processor = NULL;
    return STATUS_OK;
}

Status forecast_study(Pool *pool, const ForecastSpec *spec, Diag *diag, Forecast *forecast)
{
    *forecast = (Forecast){.costs = spec->deployment.map.costs};
    TRY(deployment_load(pool, &spec->deployment, diag, &forecast->deployment));
    TRY(deployment_predict(pool, &forecast->deployment, &spec->predict, diag,
                           &forecast->prediction));
    TRY(forecast_complete(forecast));
    if (forecast->prediction.model == MODEL_REFINED)
        TRY(follow_run(pool, spec, diag, forecast));
    else if (spec->stretch.end > 0)
        diag_warn(diag, "--end is not used: only the refined model follows a run");
    /* The settling time is rough, so only half of it is relied on. */
    TRY(predict_startup(&forecast->deployment.scenario, &spec->predict, forecast->settling.time / 2,
                        diag, &forecast->prediction));
    bool chosen = spec->deployment.map.processors || spec->deployment.map.partition.text;
    forecast->sought_longer = chosen && forecast->outlook.binding;
    return forecast->sought_longer ? find_longer(diag, forecast) : STATUS_OK;
}
