/* The report of a prediction. */
#include "report/predict.h"

#include "report/parts/cut.h"
#include "report/parts/describe.h"
#include "report/parts/finite.h"
#include "report/parts/nodes.h"
#include "report/parts/plots.h"
#include "report/render/value.h"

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

/* Programs get the steady state under the keys that they know; people get `shown`. */
static void describe_speedup(Report *report, const PredictResult *result, const Outlook *shown)
{
    const Scenario *scenario = &result->deployment.scenario;
    const Outlook *outlook = &result->outlook;
    if (scenario->mapping.processor) {
        report_number(report, "remote_fraction", outlook->remote_fraction);
        report_number(report, "speedup", outlook->speedup);
        report_line(report, "Remote events", "go to another processor", "%s",
                    value_share(shown->remote_fraction).text);
        nodes_describe_traffic(report, &result->costs, scenario->mapping.processors, outlook);
        report_line(report, "Speed-up", describe_costs(report, &result->costs), "%s",
                    value_figure(shown->speedup, 3).text);
    }
    cut_describe(report, scenario);
    if (result->sought_longer)
        cut_describe_longer(report, scenario, &result->longer);
    report_text(report, "limit", cost_limit_name(outlook->limit));
    describe_limit(report, scenario, shown);
}

/* If no link is cut there are no windows, and no processor waits before the end. */
static Figures as_shown(const Scenario *scenario, Figures figures)
{
    figures.per_window = scenario->uncut ? figures.mean_load : figures.per_window;
    figures.events = scenario->uncut ? NAN : figures.events;
    return figures;
}

static Status describe_run(Report *report, const PredictResult *result, uint64_t top)
{
    const Scenario *scenario = &result->deployment.scenario;
    finite_describe_fields(report, scenario, &result->run, &result->run_outlook);
    report_line(report, "Steady state", "per-window parallelism, in a very long run", "%s",
                value_figure(as_shown(scenario, result->prediction.figures).per_window, 4).text);
    TRY(describe_lps(report, scenario, &result->run.figures, top, NULL));
    if (!report->failed) { /* the first table is for programs, and this one for people */
        report->sheet[0]->title = NULL;
        report->sheet[1]->key = NULL;
    }
    return STATUS_OK;
}

Status predict_describe(Report *report, const PredictResult *result, uint64_t top)
{
    static const char *const repeated[] = {"parallelism_per_window", "parallelism_mean_load",
                                           "converged", "finite_run", NULL};
    const Scenario *scenario = &result->deployment.scenario;
    const Prediction *prediction = &result->prediction;
    bool refined = prediction->model == MODEL_REFINED;
    Figures steady = as_shown(scenario, prediction->figures);
    Figures shown = result->finite ? as_shown(scenario, result->run.figures) : steady;
    report->headline = report_format(
        report, "%sUnder YAWNS, %s can run %s %s times as fast as one processor%s%s.",
        prediction->converged ? "" : "Not converged. ", describe_size(report, scenario),
        refined ? "up to" : "at most",
        value_figure(refined ? shown.per_window : shown.mean_load, 3).text,
        result->finite ? ", " : "",
        result->finite ? finite_describe_stretch(report, scenario, result->run.stretch) : "");
    report_text(report, "model", describe_model(prediction->model));
    describe_figure_fields(report, scenario, &steady);
    describe_figure_lines(report, scenario, &shown);
    if (refined)
        describe_speedup(report, result, result->finite ? &result->run_outlook : &result->outlook);
    else
        report_line(report, "Per-window parallelism", NULL,
                    "not known to this model; --model refined gives it");
    TRY(describe_lps(report, scenario, &prediction->figures, top, repeated));
    if (result->finite)
        TRY(describe_run(report, result, top));
    finite_describe_settling(report, scenario, &result->settling);
    describe_scenario(report, scenario);
    describe_method(report, prediction);
    return STATUS_OK;
}

Status predict_draw(Report *report, const PredictResult *result)
{
    const Scenario *scenario = &result->deployment.scenario;
    const Prediction *prediction = &result->prediction;
    TRY(plot_loads(report, scenario, result->finite ? &result->run.figures : &prediction->figures));
    return prediction->model == MODEL_REFINED
               ? finite_draw(report, scenario, prediction, result->run.stretch)
               : plot_approach(report, scenario, prediction);
}
