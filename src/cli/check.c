/* Judging a prediction by a measurement, and reporting on it. */
#include "cli/steps.h"

#include "measure/log.h"
#include "report/plots.h"

/* Batches of a settled run are independent; with few LPs their correlation is noisy, though. */
bool check_is_drifting(const Check *check)
{
    return check->observed.correlation > 0.15 + 0.4 / sqrt(check->observed.figures.mean_load);
}

Status check_predict(Job *job, Check *check)
{
    *check =
        (Check){.model = job->options.predict.model == MODEL_BONNET ? MODEL_BONNET : MODEL_REFINED,
                .settled = true};
    Model other = check->model == MODEL_BONNET ? MODEL_REFINED : MODEL_BONNET;
    TRY(job_predict(job, check->model, &check->prediction[check->model]));
    PredictSpec spec = {.model = (int)other, .solver = SOLVER_DIRECT, .offset = NAN};
    TRY(predict(&job->pool, &job->scenario, &spec, job->steady, &job->diag,
                &check->prediction[other]));
    check->comparison = (Comparison){&job->scenario,
                                     check->model,
                                     {&check->prediction[0].figures, &check->prediction[1].figures},
                                     &check->observed};
    return STATUS_OK;
}

Status check_judge(Job *job, Check *check)
{
    TRY(observed_judge(&job->pool, &check->observed, &check->prediction[check->model].figures,
                       job->scenario.lps, job->options.within / 100, &check->verdict));
    if (!check->verdict.agrees && job->exit_status == EXIT_DONE)
        job->exit_status = EXIT_DISAGREES;
    if (check_is_drifting(check) && !check->verdict.agrees)
        diag_warn(&job->diag,
                  "the LPs' loads were still drifting (correlation %.2f from batch to batch), so "
                  "the intervals are too narrow; measure for longer",
                  check->observed.correlation);
    return STATUS_OK;
}

Status check_by_logs(Job *job, const char *const *paths, size_t count, Check *check)
{
    const Options *options = &job->options;
    TRY(log_observe(&job->pool, &job->scenario, paths, count, options->plan.warmup,
                    options->scenario.read.dialect, &job->diag, &check->observed));
    const Sums *total = &check->observed.total;
    FORMAT(&job->pool, check->basis, "%s windows and %s events from %zu log%s, %s",
           number_grouped((uint64_t)total->windows).text,
           number_grouped((uint64_t)total->events).text, count, plural(count),
           isnan(options->plan.warmup) ? "without about a tenth as warm-up" : "after the warm-up");
    return check_judge(job, check);
}

Status check_report(Job *job, const Check *check)
{
    Report *report = &job->report;
    const Prediction *prediction = &check->prediction[check->model];
    report_text(report, "model", describe_model(check->model));
    TRY(comparison_describe(report, &check->comparison));
    TRY(comparison_describe_verdict(report, &check->comparison, &check->verdict,
                                    job->options.within / 100, job->options.top));
    if (!check->settled && !check->verdict.agrees)
        report->headline = report_format(
            report,
            "No verdict: the graph mixes too slowly for this run to settle. As it stands: %s",
            report->headline);
    report_flag(report, "converged", prediction->converged);
    report_flag(report, "settled", check->settled);
    report_number(report, "windows", check->observed.total.windows);
    report_number(report, "events", check->observed.total.events);
    job->scenario.source = job->source;
    describe_scenario(report, &job->scenario);
    report_line(report, "Measured", NULL, "%s", check->basis);
    if (!job->options.html.text)
        return STATUS_OK;
    TRY(plot_agreement(report, "Events per window at each LP", &job->scenario.network.names,
                       prediction->figures.lp_events, check->observed.figures.lp_events,
                       job->scenario.lps));
    TRY(plot_spread(report, &check->observed, prediction->figures.per_window));
    TRY(plot_loads(report, &job->scenario, &check->observed.figures));
    return plot_approach(report, &job->scenario, prediction);
}
