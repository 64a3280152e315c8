/* verify --model hubleaf: the closed form against runs, class by class. */
#include "cli/steps.h"

#include "graph/generate.h"
#include "report/plots.h"
#include "report/value.h"

enum { PARALLELISM, LEAF, HUB, LARGEST_HUB, FIGURES };

typedef struct {
    PowerLaw law;
    double predicted[FIGURES], observed[FIGURES], error[FIGURES];
    double full_error; /* of the full prediction, on the parallelism */
    double max_degree, actual_max_degree, agrees;
} Trial;

static const char *const keys[FIGURES] = {"parallelism_mean_load", "events_per_window_leaf",
                                          "events_per_window_hub", "events_per_window_largest_hub"};

static void set_figures(double *figures, double parallelism, const ClassEvents *events)
{
    figures[PARALLELISM] = parallelism;
    figures[LEAF] = events->leaf;
    figures[HUB] = events->hub;
    figures[LARGEST_HUB] = events->largest_hub;
}

static Status run_trial(Job *job, const double *degree, Trial *trial)
{
    const Scenario *scenario = &job->scenario;
    HubLeaf closed;
    Check check;
    ClassEvents seen;
    TRY(hubleaf_predict(&trial->law, scenario, &job->options.predict, &job->diag, &closed));
    TRY(check_predict(job, &check));
    TRY(check_by_run(job, &check));
    TRY(hubleaf_classes(degree, check.observed.figures.lp_events, scenario->lps,
                        trial->law.hub_fraction, &seen));
    set_figures(trial->predicted, closed.parallelism, &closed.events);
    set_figures(trial->observed, check.observed.figures.mean_load, &seen);
    trial->full_error = error_percent(check.prediction[MODEL_REFINED].figures.mean_load,
                                      trial->observed[PARALLELISM]);
    trial->max_degree = closed.max_degree;
    trial->actual_max_degree = degree[number_argmax(degree, scenario->lps)];
    trial->agrees = true;
    for (int i = 0; i < FIGURES; i++) {
        trial->error[i] = error_percent(trial->predicted[i], trial->observed[i]);
        trial->agrees = trial->agrees != 0 &&
                        (i == PARALLELISM || fabs(trial->error[i]) <= job->options.within);
    }
    return STATUS_OK;
}

static Status try_generated(Job *part, Trial *trial)
{
    const PowerLaw *law = &trial->law;
    const char *spec;
    Network network;
    double *degree;
    FORMAT(&part->pool, spec, "powerlaw:%.0f:%.15g:%.15g", law->lps, law->lambda, law->min_degree);
    TRY(graph_generate(&part->pool, spec, false, part->options.scenario.seed, &part->diag,
                       &network));
    TRY(scenario_build(&part->pool, &network, &part->options.scenario, &part->diag,
                       &part->scenario));
    TRY(hubleaf_degrees(&part->pool, &part->scenario, &degree));
    return run_trial(part, degree, trial);
}

/* Each graph gets a job of its own, so that its memory ends with it. */
static Status try_laws(Job *job, Trial **trials, size_t *count)
{
    PowerLaw *laws;
    size_t lambdas;
    TRY(hubleaf_list_laws(job, &laws, count, &lambdas));
    NEW(&job->pool, *trials, *count);
    for (size_t i = 0; i < *count; i++) {
        Job part = {.diag = job->diag};
        job_start(&part, job->arguments, job->engine);
        part.options = job->options;
        (*trials)[i].law = laws[i];
        Status status = try_generated(&part, &(*trials)[i]);
        job_end(&part);
        if (status != STATUS_OK || *count == 1)
            job->diag = part.diag;
        TRY(status);
    }
    return STATUS_OK;
}

static Status try_graph(Job *job, Trial **trials)
{
    double *degree;
    NEW(&job->pool, *trials, 1);
    TRY(job_read(job));
    TRY(hubleaf_degrees(&job->pool, &job->scenario, &degree));
    TRY(hubleaf_graph_law(job, degree, &(*trials)->law));
    report_line(&job->report, "Read as", NULL, "%s", job->scenario.network.reading);
    return run_trial(job, degree, *trials);
}

static void describe_one(Report *report, const Trial *trial)
{
    static const char *const groups[] = {"predicted", "observed", "error_percent"};
    static const char *const titles[FIGURES] = {"Mean-load parallelism", "Events per window: leaf",
                                                "Events per window: hub",
                                                "Events per window: largest hub"};
    const double *values[] = {trial->predicted, trial->observed, trial->error};
    for (size_t group = 0; group < COUNT_OF(groups); group++)
        for (int i = 0; i < FIGURES; i++)
            report_field(report, groups[group], keys[i], (Value){.number = values[group][i]});
    report_sheet(report, &(Sheet){NULL,
                                  "By class",
                                  FIGURES,
                                  {ARRAY_COLUMN(NULL, "", AS_TEXT, titles),
                                   ARRAY_COLUMN(NULL, "observed", AS_REAL, trial->observed),
                                   ARRAY_COLUMN(NULL, "closed form", AS_REAL, trial->predicted),
                                   ARRAY_COLUMN(NULL, "error", AS_ERROR, trial->error)}});
}

static Status describe_trials(Report *report, const Trial *trials, size_t count)
{
    report_sheet(report,
                 &(Sheet){"rows",
                          "Errors against the run",
                          count,
                          {COLUMN("lambda", "lambda", AS_REAL, trials, law.lambda),
                           COLUMN("lps", "LPs", AS_COUNT, trials, law.lps),
                           COLUMN("max_degree", NULL, AS_REAL, trials, max_degree),
                           COLUMN("actual_max_degree", NULL, AS_COUNT, trials, actual_max_degree),
                           COLUMN("predicted_parallelism_mean_load", "predicted", AS_REAL, trials,
                                  predicted[PARALLELISM]),
                           COLUMN("observed_parallelism_mean_load", "observed", AS_REAL, trials,
                                  observed[PARALLELISM]),
                           COLUMN("error_percent_parallelism", "parallelism", AS_ERROR, trials,
                                  error[PARALLELISM]),
                           COLUMN("error_percent_leaf", "leaf", AS_ERROR, trials, error[LEAF]),
                           COLUMN("error_percent_hub", "hub", AS_ERROR, trials, error[HUB]),
                           COLUMN("error_percent_largest_hub", "largest hub", AS_ERROR, trials,
                                  error[LARGEST_HUB]),
                           COLUMN("error_percent_full_prediction", "full prediction", AS_ERROR,
                                  trials, full_error),
                           COLUMN("agrees", NULL, AS_FLAG, trials, agrees)}});
    SCRATCH(scratch);
    Names *names;
    double *values;
    NEW(report->pool, names, 1);
    NEW(&scratch, values, 2 * count);
    for (size_t i = 0; i < count; i++) {
        TRY(names_append(report->pool, names,
                         report_format(report, "lambda %.4g, %.0f LPs", trials[i].law.lambda,
                                       trials[i].law.lps)));
        values[i] = trials[i].predicted[PARALLELISM];
        values[count + i] = trials[i].observed[PARALLELISM];
    }
    return plot_agreement(report, "Mean-load parallelism", names, values, values + count,
                          (uint32_t)count);
}

Status verify_hubleaf(Job *job)
{
    Report *report = &job->report;
    Trial *trials;
    size_t count = 1;
    if (job->options.processors.text || job->options.partition.text)
        return FAIL_INPUT(
            &job->diag,
            "the closed form gives each LP a processor; leave out --processors and --partition");
    TRY(job_has_graph(job) ? try_graph(job, &trials) : try_laws(job, &trials, &count));
    double worst = 0;
    bool agrees = true;
    for (size_t i = 0; i < count; i++) {
        agrees = agrees && trials[i].agrees != 0;
        worst = greater(worst, fabs(trials[i].error[PARALLELISM]));
    }
    job->exit_status = agrees ? EXIT_DONE : EXIT_DISAGREES;
    report->headline = report_format(
        report, "The closed form %s the run%s: it is off by %s%s%% on mean-load parallelism.",
        agrees ? "agrees with" : "disagrees with", plural(count), count > 1 ? "up to " : "",
        value_figure(worst, 2).text);
    report_text(report, "model", "hubleaf");
    report_flag(report, "agrees", agrees);
    report_line(report, "Rule", NULL, "the events per window of each class may be %g%% off",
                job->options.within);
    if (count == 1)
        describe_one(report, trials);
    return describe_trials(report, trials, count);
}
