/* Predicting one scenario. */
#include "study/forecast.h"
#include "plan/predicted.h"
#include "plan/search.h"

Status forecast_complete(Forecast *forecast)
{
    const Scenario *scenario = &forecast->subject.scenario;
    const Figures *figures = &forecast->prediction.figures;
    if (forecast->prediction.model != MODEL_REFINED)
        return STATUS_OK;
    if (scenario->mapping.processor)
        return predicted_outlook(scenario, &forecast->prediction, &forecast->costs,
                                 &forecast->outlook);
    forecast->outlook =
        (Outlook){.figures = *figures, .limit = cost_unmapped_limit(scenario->lps, figures)};
    return STATUS_OK;
}

static Status find_longer(Diag *diag, Forecast *forecast)
{
    SCRATCH(scratch);
    const Scenario *scenario = &forecast->subject.scenario;
    Workload workload = predicted_workload(scenario, &forecast->prediction, forecast->costs);
    Levels levels;
    TRY(levels_open(&scratch, &workload, diag, &levels));
    TRY(search_longer(&levels, &(Plan){scenario->mapping, forecast->outlook}, &forecast->longer));
    forecast->longer.mapping.processor = NULL;
    return STATUS_OK;
}

Status forecast_study(Pool *pool, const ForecastSpec *spec, Diag *diag, Forecast *forecast)
{
    *forecast = (Forecast){.costs = spec->subject.map.costs};
    TRY(subject_load(pool, &spec->subject, diag, &forecast->subject));
    TRY(subject_predict(pool, &forecast->subject, &spec->predict, diag, &forecast->prediction));
    TRY(forecast_complete(forecast));
    bool chosen = spec->subject.map.processors || spec->subject.map.partition.text;
    forecast->sought_longer = chosen && forecast->outlook.binding;
    return forecast->sought_longer ? find_longer(diag, forecast) : STATUS_OK;
}
