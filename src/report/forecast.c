/* The report of a prediction. */
#include "report/forecast.h"

#include "report/cut.h"
#include "report/describe.h"
#include "report/plots.h"
#include "report/value.h"

#include <math.h>

static void describe_method(Report *report, const Prediction *prediction)
{
    const Iteration *iteration = &prediction->iteration;
    report_flag(report, "converged", prediction->converged);
    report_text(report, "solver", prediction->method);
    report_number(report, "startup_windows", iteration->startup ? (double)iteration->startup : NAN);
    report_line(report, "Model", NULL, "%s, solved by %s%s", describe_model(prediction->model),
                prediction->method,
                !prediction->converged ? "; NOT CONVERGED"
                : iteration->startup
                    ? report_format(report, "; the start-up lasts about %s window%s",
                                    number_grouped(iteration->startup).text,
                                    plural(iteration->startup))
                    : "");
}

static void describe_speedup(Report *report, const Forecast *forecast)
{
    const Scenario *scenario = &forecast->subject.scenario;
    const Outlook *outlook = &forecast->outlook;
    if (scenario->mapping.processor) {
        report_number(report, "remote_fraction", outlook->remote_fraction);
        report_number(report, "speedup", outlook->speedup);
        report_line(report, "Remote events", "go to another processor", "%s",
                    value_share(outlook->remote_fraction).text);
        report_line(report, "Speed-up", describe_costs(report, &forecast->costs), "%s",
                    value_figure(outlook->speedup, 3).text);
    }
    cut_describe(report, scenario);
    if (forecast->sought_longer)
        cut_describe_longer(report, scenario, &forecast->longer);
    describe_limit(report, scenario, outlook);
}

Status forecast_describe(Report *report, const Forecast *forecast, uint64_t top)
{
    static const char *const repeated[] = {"parallelism_per_window", "parallelism_mean_load",
                                           "converged", NULL};
    const Scenario *scenario = &forecast->subject.scenario;
    const Prediction *prediction = &forecast->prediction;
    const Figures *figures = &prediction->figures;
    bool refined = prediction->model == MODEL_REFINED;
    Figures shown = *figures;
    if (scenario->uncut) { /* there are no windows, and no processor waits before the end */
        shown.per_window = shown.mean_load;
        shown.events = NAN;
    }
    report->headline =
        report_format(report, "%sUnder YAWNS, %s can run %s %s times as fast as one processor.",
                      prediction->converged ? "" : "Not converged. ",
                      describe_size(report, scenario), refined ? "up to" : "at most",
                      value_figure(refined ? shown.per_window : figures->mean_load, 3).text);
    report_text(report, "model", describe_model(prediction->model));
    describe_figures(report, scenario, &shown);
    if (refined)
        describe_speedup(report, forecast);
    else
        report_line(report, "Per-window parallelism", NULL,
                    "not known to this model; --model refined gives it");
    describe_scenario(report, scenario);
    describe_method(report, prediction);
    return describe_lps(report, scenario, figures, top, repeated);
}

Status forecast_draw(Report *report, const Forecast *forecast)
{
    TRY(plot_loads(report, &forecast->subject.scenario, &forecast->prediction.figures));
    return plot_approach(report, &forecast->subject.scenario, &forecast->prediction);
}
