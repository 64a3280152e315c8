/* The report of the hub/leaf closed form against runs. */
#include "report/power_law_check.h"

#include "report/plots.h"
#include "report/power_law.h"
#include "report/value.h"

static const char *const keys[LAW_FIGURES] = {"parallelism_mean_load", "events_per_window_leaf",
                                              "events_per_window_hub",
                                              "events_per_window_largest_hub"};

static void describe_one(Report *report, const LawTrial *trial)
{
    static const char *const groups[] = {"predicted", "observed", "error_percent"};
    static const char *const titles[LAW_FIGURES] = {
        "Mean-load parallelism", "Events per window: leaf", "Events per window: hub",
        "Events per window: largest hub"};
    const double *values[] = {trial->predicted, trial->observed, trial->error};
    for (size_t group = 0; group < COUNT_OF(groups); group++)
        for (int i = 0; i < LAW_FIGURES; i++)
            report_field(report, groups[group], keys[i], (Value){.number = values[group][i]});
    report_sheet(report, &(Sheet){NULL,
                                  "By class",
                                  LAW_FIGURES,
                                  {ARRAY_COLUMN(NULL, "", AS_TEXT, titles),
                                   ARRAY_COLUMN(NULL, "observed", AS_REAL, trial->observed),
                                   ARRAY_COLUMN(NULL, "closed form", AS_REAL, trial->predicted),
                                   ARRAY_COLUMN(NULL, "error", AS_ERROR, trial->error)}});
}

static void describe_trials(Report *report, const LawTrial *trials, size_t count)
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
                                  predicted[LAW_PARALLELISM]),
                           COLUMN("observed_parallelism_mean_load", "observed", AS_REAL, trials,
                                  observed[LAW_PARALLELISM]),
                           COLUMN("error_percent_parallelism", "parallelism", AS_ERROR, trials,
                                  error[LAW_PARALLELISM]),
                           COLUMN("error_percent_leaf", "leaf", AS_ERROR, trials, error[LAW_LEAF]),
                           COLUMN("error_percent_hub", "hub", AS_ERROR, trials, error[LAW_HUB]),
                           COLUMN("error_percent_largest_hub", "largest hub", AS_ERROR, trials,
                                  error[LAW_LARGEST_HUB]),
                           COLUMN("error_percent_full_prediction", "full prediction", AS_ERROR,
                                  trials, full_error),
                           COLUMN("agrees", NULL, AS_FLAG, trials, agrees)}});
}

Status power_law_check_draw(Report *report, const LawCheck *check)
{
    SCRATCH(scratch);
    const LawTrial *trials = check->trials;
    size_t count = check->count;
    Names *names;
    double *values;
    NEW(report->pool, names, 1);
    NEW(&scratch, values, 2 * count);
    for (size_t i = 0; i < count; i++) {
        TRY(names_append(report->pool, names,
                         report_format(report, "lambda %.4g, %.0f LPs", trials[i].law.lambda,
                                       trials[i].law.lps)));
        values[i] = trials[i].predicted[LAW_PARALLELISM];
        values[count + i] = trials[i].observed[LAW_PARALLELISM];
    }
    return plot_agreement(report, "Mean-load parallelism", names, values, values + count,
                          (uint32_t)count);
}

void power_law_check_describe(Report *report, const LawCheck *check)
{
    power_law_describe_fit(report, &check->graph);
    if (check->reading)
        report_line(report, "Read as", NULL, "%s", check->reading);
    report->headline = report_format(
        report, "The closed form %s the run%s: it is off by %s%s%% on mean-load parallelism.",
        check->agrees ? "agrees with" : "disagrees with", plural(check->count),
        check->count > 1 ? "up to " : "", value_figure(check->worst_error, 2).text);
    report_text(report, "model", "hubleaf");
    report_flag(report, "agrees", check->agrees);
    report_line(report, "Rule", NULL, "the events per window of each class may be %g%% off",
                100 * check->tolerance);
    if (check->count == 1)
        describe_one(report, check->trials);
    describe_trials(report, check->trials, check->count);
}
