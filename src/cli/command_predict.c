#include "cli/steps.h"

#include "report/plots.h"
#include "report/value.h"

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

/* With a processor for each LP, the larger of the two losses. */
static Limit unmapped_limit(const Scenario *scenario, const Figures *figures)
{
    double uneven = scenario->lps / figures->mean_load;
    double sparse = figures->mean_load / figures->per_window;
    if (uneven * sparse < 1.1)
        return LIMIT_NONE;
    return sparse > 1.25 || sparse > uneven ? LIMIT_FEW_EVENTS : LIMIT_HOT_LP;
}

static Status describe_speedup(Job *job, const Prediction *prediction)
{
    const Scenario *scenario = &job->scenario;
    Report *report = &job->report;
    if (!scenario->mapping.processor) {
        describe_limit(report, scenario, &prediction->figures,
                       unmapped_limit(scenario, &prediction->figures));
        return STATUS_OK;
    }
    Costs costs = job_costs(job);
    Outlook outlook;
    TRY(cost_outlooks(scenario, prediction, &scenario->mapping, 1, &costs, &outlook));
    report_number(report, "remote_fraction", outlook.remote_fraction);
    report_number(report, "speedup", outlook.speedup);
    report_line(report, "Remote events", "go to another processor", "%s",
                value_share(outlook.remote_fraction).text);
    report_line(report, "Speed-up", describe_costs(report, &costs), "%s",
                value_figure(outlook.speedup, 3).text);
    describe_limit(report, scenario, &prediction->figures, outlook.limit);
    return STATUS_OK;
}

Status predict_describe(Job *job, const Prediction *prediction)
{
    static const char *const repeated[] = {"parallelism_per_window", "parallelism_mean_load",
                                           "converged", NULL};
    Report *report = &job->report;
    const Figures *figures = &prediction->figures;
    bool refined = prediction->model == MODEL_REFINED;
    report->headline =
        report_format(report, "%sUnder YAWNS, %s can run %s %s times as fast as one processor.",
                      prediction->converged ? "" : "Not converged. ",
                      describe_size(report, &job->scenario), refined ? "up to" : "at most",
                      value_figure(refined ? figures->per_window : figures->mean_load, 3).text);
    report_text(report, "model", describe_model(prediction->model));
    describe_figures(report, &job->scenario, figures);
    if (refined)
        TRY(describe_speedup(job, prediction));
    else
        report_line(report, "Per-window parallelism", NULL,
                    "not known to this model; --model refined gives it");
    job->scenario.source = job->source;
    describe_scenario(report, &job->scenario);
    describe_method(report, prediction);
    return describe_lps(report, &job->scenario, figures, job->options.top, repeated);
}

Status command_predict(Job *job)
{
    Prediction prediction;
    TRY(job_read(job));
    TRY(job_map(job));
    TRY(job_predict(job, (Model)job->options.predict.model, &prediction));
    TRY(predict_describe(job, &prediction));
    if (!job->options.html.text)
        return STATUS_OK;
    TRY(plot_loads(&job->report, &job->scenario, &prediction.figures));
    return plot_approach(&job->report, &job->scenario, &prediction);
}
