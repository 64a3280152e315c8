/* Predicting one scenario. */
#include "study/forecast.h"

Status forecast_complete(Forecast *forecast)
{
    const Scenario *scenario = &forecast->subject.scenario;
    const Figures *figures = &forecast->prediction.figures;
    if (forecast->prediction.model != MODEL_REFINED)
        return STATUS_OK;
    if (scenario->mapping.processor)
        return cost_outlook(scenario, figures, &forecast->costs, &forecast->outlook);
    forecast->outlook = (Outlook){.limit = cost_unmapped_limit(scenario->lps, figures)};
    return STATUS_OK;
}

Status forecast_study(Pool *pool, const ForecastSpec *spec, Diag *diag, Forecast *forecast)
{
    *forecast = (Forecast){.costs = spec->subject.map.costs};
    TRY(subject_load(pool, &spec->subject, diag, &forecast->subject));
    TRY(subject_predict(pool, &forecast->subject, &spec->predict, diag, &forecast->prediction));
    return forecast_complete(forecast);
}
