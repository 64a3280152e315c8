/* The report of the hub/leaf closed form against runs. */
#include "report/verify_hubleaf.h"

#include "report/hubleaf.h"
#include "report/parts/plots.h"
#include "report/render/value.h"

#include <math.h>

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
    hubleaf_band_fields(report, NULL, &trial->band);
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
                           COLUMN("agrees", NULL, AS_FLAG, trials, agrees),
                           COLUMN("parallelism_median", NULL, AS_REAL, trials, band.median),
                           COLUMN("parallelism_low", NULL, AS_REAL, trials, band.low),
                           COLUMN("parallelism_high", NULL, AS_REAL, trials, band.high),
                           COLUMN("accepted_low", NULL, AS_REAL, trials, accepted.low),
                           COLUMN("accepted_high", NULL, AS_REAL, trials, accepted.high),
                           COLUMN("mean_load_unbiased", NULL, AS_REAL, trials, unbiased)}});
}

static void describe_bands(Report *report, const LawTrial *trials, size_t count)
{
    report_sheet(report, &(Sheet){NULL,
                                  "Mean-load parallelism against the band",
                                  count,
                                  {COLUMN(NULL, "lambda", AS_REAL, trials, law.lambda),
                                   COLUMN(NULL, "LPs", AS_COUNT, trials, law.lps),
                                   COLUMN(NULL, "observed", AS_REAL, trials, unbiased),
                                   COLUMN(NULL, "median", AS_REAL, trials, band.median),
                                   COLUMN(NULL, "5%", AS_REAL, trials, band.low),
                                   COLUMN(NULL, "95%", AS_REAL, trials, band.high),
                                   COLUMN(NULL, "accepted from", AS_REAL, trials, accepted.low),
                                   COLUMN(NULL, "to", AS_REAL, trials, accepted.high),
                                   COLUMN(NULL, "agrees", AS_FLAG, trials, agrees)}});
}

static const char *evidence(Report *report, const LawCheck *check)
{
    const LawTrial *trial = check->trials;
    size_t inside = 0;
    for (size_t i = 0; i < check->count; i++)
        inside += trial[i].agrees != 0;
    if (check->count > 1)
        return report_format(report,
                             "%zu of %zu have a mean-load parallelism that their law allows",
                             inside, check->count);
    const char *text = report_format(report, "its mean-load parallelism is %s",
                                     value_figure(trial->unbiased, 3).text);
    if (!isnan(trial->fits_hubs))
        text = report_format(report, "%s; the real hubs give %s", text,
                             value_figure(trial->band.median, 3).text);
    if (!isnan(trial->fits_law))
        text = report_format(report, "%s; the law allows %s to %s", text,
                             value_figure(trial->accepted.low, 3).text,
                             value_figure(trial->accepted.high, 3).text);
    return text;
}

static void describe_rules(Report *report, const LawCheck *check)
{
    if (!isnan(check->trials->fits_hubs))
        report_line(report, "Rule", NULL,
                    "the figure from the real hubs may be %g%% beyond the run's interval",
                    100 * check->tolerance);
    if (!isnan(check->trials->fits_law))
        report_line(report, "Rule", NULL,
                    "a run's interval must come within %g%% of the band that holds %.5g%% of its "
                    "law's graphs, so that a right law fails about %g%% of such commands at most",
                    100 * check->tolerance, 100 - 100 * LAW_FALSE_ALARMS / (double)check->count,
                    100 * LAW_FALSE_ALARMS);
    report_line(report, "The paper's figure", "shown, but not judged",
                "is off by %s%s%% on mean-load parallelism", check->count > 1 ? "up to " : "",
                value_figure(check->worst_error, 2).text);
}

Status verify_hubleaf_draw(Report *report, const LawCheck *check)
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

void verify_hubleaf_describe(Report *report, const LawCheck *check)
{
    hubleaf_describe_fit(report, &check->graph);
    if (check->reading)
        report_line(report, "Read as", NULL, "%s", check->reading);
    report->headline = report_format(report, "The closed form %s the run%s: %s.",
                                     check->agrees      ? "agrees with"
                                     : check->undecided ? "cannot be judged by"
                                                        : "disagrees with",
                                     plural(check->count), evidence(report, check));
    report_text(report, "model", "hubleaf");
    report_flag(report, "agrees", check->agrees);
    if (check->undecided)
        report_line(report, "Undecided", NULL,
                    "a run had not reached the steady state that the closed form describes; raise "
                    "--warmup and --budget");
    describe_rules(report, check);
    if (!check->reading)
        describe_bands(report, check->trials, check->count);
    if (check->count == 1)
        describe_one(report, check->trials);
    describe_trials(report, check->trials, check->count);
}
