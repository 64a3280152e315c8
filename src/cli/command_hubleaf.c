#include "cli/steps.h"

#include "report/plots.h"
#include "report/value.h"

Status hubleaf_list_laws(Job *job, PowerLaw **laws, size_t *count, size_t *lambdas)
{
    const Options *options = &job->options;
    Numbers lambda;
    Numbers lps;
    TRY(option_numbers(&job->pool, &options->lambda, LAMBDA_RULE, &job->diag, &lambda));
    TRY(option_numbers(&job->pool, &options->lps, LPS_RULE, &job->diag, &lps));
    if (!lambda.count || !lps.count)
        return FAIL_INPUT(&job->diag, "the power law is not known; give a graph, or both --lambda "
                                      "and --lps, as in --lambda 2.5 --lps 10000");
    *count = lambda.count * lps.count;
    *lambdas = lambda.count;
    NEW(&job->pool, *laws, *count);
    for (size_t i = 0; i < *count; i++)
        (*laws)[i] =
            (PowerLaw){lambda.value[i % lambda.count], lps.value[i / lambda.count],
                       options->hub_fraction, isnan(options->min_degree) ? 1 : options->min_degree};
    return STATUS_OK;
}

static Status fit_law(Job *job, const double *degree, PowerLaw *law)
{
    Report *report = &job->report;
    PowerLawFit fit;
    double covered;
    TRY(hubleaf_fit(degree, job->scenario.lps, &job->diag, &fit, &covered));
    law->lambda = fit.exponent;
    bool good = fit.distance <= 0.05 && covered >= 0.05 && fit.exponent < 4;
    const char *quality = !good ? "poor" : fit.distance <= 0.02 ? "good" : "fair";
    report_field(report, "fit", "lambda", (Value){.number = fit.exponent});
    report_field(report, "fit", "from_degree", (Value){.number = fit.start});
    report_field(report, "fit", "covered", (Value){.number = covered});
    report_field(report, "fit", "ks_distance", (Value){.number = fit.distance});
    report_field(report, "fit", "quality", (Value){.form = AS_TEXT, .text = quality});
    report_line(report, "Fit", NULL,
                "%s: lambda is %.3f from degree %g up, which covers %s of the LPs, at a "
                "Kolmogorov-Smirnov distance of %.3f",
                quality, fit.exponent, fit.start, value_share(covered).text, fit.distance);
    if (!good)
        diag_warn(&job->diag,
                  "the degrees are not those of a scale-free network; trust the full prediction");
    return STATUS_OK;
}

Status hubleaf_graph_law(Job *job, const double *degree, PowerLaw *law)
{
    const Options *options = &job->options;
    *law = (PowerLaw){NAN, job->scenario.lps, options->hub_fraction, HUGE_VAL};
    if (options->lps.text)
        return FAIL_INPUT(&job->diag,
                          "%s: the graph sets the number of LPs; leave out one of the two",
                          options->lps.origin);
    for (uint32_t lp = 0; lp < job->scenario.lps; lp++)
        law->min_degree = lesser(law->min_degree, greater(degree[lp], 1));
    law->min_degree = isnan(options->min_degree) ? law->min_degree : options->min_degree;
    TRY(option_number(&options->lambda, LAMBDA_RULE, &job->diag, &law->lambda));
    return isnan(law->lambda) ? fit_law(job, degree, law) : STATUS_OK;
}

static Sheet sheet_of(const HubLeaf *rows, size_t count)
{
    return (Sheet){
        "rows",
        "Mean-load parallelism, and events per window at one LP",
        count,
        {COLUMN("lambda", "lambda", AS_REAL, rows, law.lambda),
         COLUMN("lps", "LPs", AS_COUNT, rows, law.lps),
         COLUMN("hub_threshold", NULL, AS_REAL, rows, hub_threshold),
         COLUMN("hub_edge_share", NULL, AS_REAL, rows, hub_edge_share),
         COLUMN("hub_degree", NULL, AS_REAL, rows, hub_degree),
         COLUMN("leaf_degree", NULL, AS_REAL, rows, leaf_degree),
         COLUMN("max_degree", "largest degree", AS_REAL, rows, max_degree),
         COLUMN("parallelism_mean_load", "parallelism", AS_REAL, rows, parallelism),
         COLUMN("parallelism_paper_constant", "paper's constant", AS_REAL, rows, paper_parallelism),
         COLUMN("events_per_window_leaf", "leaf", AS_REAL, rows, events.leaf),
         COLUMN("events_per_window_hub", "hub", AS_REAL, rows, events.hub),
         COLUMN("events_per_window_largest_hub", "largest hub", AS_REAL, rows,
                events.largest_hub)}};
}

static void describe_one(Report *report, const HubLeaf *result)
{
    Sheet sheet = sheet_of(result, 1);
    report_row_fields(report, NULL, &sheet);
    report->headline = report_format(
        report,
        "A scale-free network of %s LPs with lambda %.4g has a mean-load parallelism of about %s.",
        number_grouped((uint64_t)result->law.lps).text, result->law.lambda,
        value_figure(result->parallelism, 3).text);
    report_line(report, "Mean-load parallelism", "all edges over those of the largest hub", "%s",
                value_figure(result->parallelism, 5).text);
    report_line(report, "With the paper's constant",
                "the least degree in place of the power law's normalisation", "%s",
                value_figure(result->paper_parallelism, 5).text);
    report_line(
        report, "Hubs", NULL, "the top %s of the LPs, from degree %s up; they hold %s of the edges",
        value_share(result->law.hub_fraction).text, value_figure(result->hub_threshold, 5).text,
        value_share(result->hub_edge_share).text);
    report_line(report, "Degree", NULL, "%s at a leaf, %s at a hub, %s at the largest hub",
                value_figure(result->leaf_degree, 5).text, value_figure(result->hub_degree, 5).text,
                value_figure(result->max_degree, 5).text);
    report_line(report, "Events per window", NULL,
                "%s at a leaf, %s at a hub, %s at the largest hub",
                value_figure(result->events.leaf, 4).text, value_figure(result->events.hub, 4).text,
                value_figure(result->events.largest_hub, 4).text);
}

/* Pienta and Fujimoto's figure 2: a curve over the LP count for each exponent, or the reverse. */
static Status plot_curves(Report *report, const HubLeaf *results, size_t count, size_t lambdas)
{
    bool by_lps = count > lambdas;
    size_t curves = by_lps ? lambdas : 1;
    size_t points = count / curves;
    Plot plot = {"Mean-load parallelism",
                 "The largest hub grows with the network, so parallelism grows more slowly.",
                 by_lps ? "LPs" : "lambda",
                 "parallelism",
                 by_lps,
                 true,
                 {{0}}};
    for (size_t s = 0; s < curves && s < MOST_SERIES; s++) {
        size_t curve = curves <= MOST_SERIES ? s : s * (curves - 1) / (MOST_SERIES - 1);
        double *x;
        NEW(report->pool, x, 2 * points);
        for (size_t i = 0; i < points; i++) {
            x[i] = by_lps ? results[i * curves + curve].law.lps : results[i].law.lambda;
            x[points + i] = results[i * curves + curve].parallelism;
        }
        plot.series[s] =
            (Series){by_lps ? report_format(report, "lambda %.4g", results[curve].law.lambda)
                            : "parallelism",
                     MARK_JOINED_DOTS,
                     points,
                     x,
                     x + points,
                     NULL};
    }
    report_plot(report, &plot);
    return STATUS_OK;
}

/* A single answer is shown on its curve. */
static Status plot_growth(Job *job, PowerLaw law)
{
    enum { POINTS = 5 };
    HubLeaf results[POINTS];
    Diag unheard = {0};
    law.lps = greater(law.lps / 100, 2);
    for (int i = 0; i < POINTS; i++) {
        TRY(hubleaf_predict(&law, &job->scenario,
                            &(PredictSpec){.model = job->options.predict.model,
                                           .solver = SOLVER_DIRECT,
                                           .offset = NAN},
                            &unheard, &results[i]));
        law.lps *= 10;
    }
    return plot_curves(&job->report, results, POINTS, 1);
}

static Status describe_beside_graph(Job *job, const double *degree, const HubLeaf *result)
{
    Report *report = &job->report;
    Prediction prediction;
    ClassEvents events;
    TRY(job_predict(job, (Model)job->options.predict.model, &prediction));
    TRY(hubleaf_classes(degree, prediction.figures.lp_events, job->scenario.lps,
                        result->law.hub_fraction, &events));
    static const char *const keys[] = {
        "parallelism_per_window", "parallelism_mean_load", "max_degree",
        "events_per_window_leaf", "events_per_window_hub", "events_per_window_largest_hub"};
    static const char *const titles[] = {
        "Per-window parallelism",  "Mean-load parallelism",  "Largest degree",
        "Events per window: leaf", "Events per window: hub", "Events per window: largest hub"};
    double full[] = {prediction.figures.per_window,
                     prediction.figures.mean_load,
                     degree[number_argmax(degree, job->scenario.lps)],
                     events.leaf,
                     events.hub,
                     events.largest_hub};
    double(*values)[COUNT_OF(keys)];
    NEW(report->pool, values, 2);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        values[0][i] = report_find(report, NULL, keys[i]).number;
        values[1][i] = full[i];
        report_field(report, "full_prediction", keys[i], (Value){.number = full[i]});
    }
    report_sheet(report, &(Sheet){NULL,
                                  "The closed form beside the graph itself",
                                  COUNT_OF(keys),
                                  {ARRAY_COLUMN(NULL, "", AS_TEXT, titles),
                                   ARRAY_COLUMN(NULL, "closed form", AS_REAL, values[0]),
                                   ARRAY_COLUMN(NULL, "full prediction", AS_REAL, values[1])}});
    report->headline = report_format(report, "%s This graph's is %s.", report->headline,
                                     value_figure(prediction.figures.mean_load, 3).text);
    report_line(report, "Read as", NULL, "%s", job->scenario.network.reading);
    return job->options.html.text ? plot_loads(report, &job->scenario, &prediction.figures)
                                  : STATUS_OK;
}

static Status from_graph(Job *job)
{
    double *degree;
    PowerLaw law;
    HubLeaf result;
    TRY(job_read(job));
    TRY(hubleaf_degrees(&job->pool, &job->scenario, &degree));
    TRY(hubleaf_graph_law(job, degree, &law));
    TRY(hubleaf_predict(&law, &job->scenario, &job->options.predict, &job->diag, &result));
    describe_one(&job->report, &result);
    TRY(describe_beside_graph(job, degree, &result));
    return job->options.html.text ? plot_growth(job, law) : STATUS_OK;
}

/* The options' PDF and load need a scenario to live in, and one LP is enough. */
static Status build_lone_lp(Job *job)
{
    Network network = {.reading = ""};
    TRY(names_append_number(&job->pool, &network.names, 0));
    TRY(graph_from_edges(&job->pool, 1, &(EdgeList){0}, &network.graph));
    return scenario_build(&job->pool, &network, &job->options.scenario, &job->diag, &job->scenario);
}

Status command_hubleaf(Job *job)
{
    if (job_has_graph(job))
        return from_graph(job);
    PowerLaw *laws;
    HubLeaf *results;
    size_t count;
    size_t lambdas;
    TRY(hubleaf_list_laws(job, &laws, &count, &lambdas));
    TRY(build_lone_lp(job));
    NEW(&job->pool, results, count);
    for (size_t i = 0; i < count; i++) {
        TRY(hubleaf_predict(&laws[i], &job->scenario, &job->options.predict, &job->diag,
                            &results[i]));
        job->exit_status = results[i].converged ? job->exit_status : EXIT_NOT_CONVERGED;
    }
    if (count == 1) {
        describe_one(&job->report, results);
        return job->options.html.text ? plot_growth(job, *laws) : STATUS_OK;
    }
    Sheet sheet = sheet_of(results, count);
    job->report.headline =
        "The parallelism of scale-free networks, by the closed form of Pienta and Fujimoto.";
    report_sheet(&job->report, &sheet);
    return plot_curves(&job->report, results, count, lambdas);
}
