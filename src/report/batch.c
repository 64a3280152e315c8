/* Many reports as one table. */
#include "report/batch.h"

#include "base/sort.h"
#include "report/parts/plots.h"
#include "report/predict.h"
#include "report/render/value.h"
#include "report/verify.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *group, *field, *key, *heading;
    Form form;
} Pick;

/* Those with a group, and the verdict, are shown to people only if something was measured. */
static const Pick picks[] = {
    {NULL, "scenario", "scenario", "scenario", AS_TEXT},
    {NULL, "model", "model", NULL, AS_TEXT},
    {NULL, "lps", "lps", "LPs", AS_COUNT},
    {NULL, "edges", "edges", NULL, AS_COUNT},
    {NULL, "directed", "directed", NULL, AS_FLAG},
    {NULL, "lookahead", "lookahead", NULL, AS_REAL},
    {NULL, "population", "population", NULL, AS_COUNT},
    {NULL, "events_per_window", "events_per_window", "events/window", AS_REAL},
    {NULL, "parallelism_mean_load", "parallelism_mean_load", "mean-load", AS_REAL},
    {NULL, "parallelism_per_window", "parallelism_per_window", "per-window", AS_REAL},
    {NULL, "bottleneck", "bottleneck", NULL, AS_TEXT},
    {NULL, "converged", "converged", NULL, AS_FLAG},
    {"observed", "events_per_window", "observed_events_per_window", NULL, AS_REAL},
    {"observed", "parallelism_mean_load", "observed_parallelism_mean_load", NULL, AS_REAL},
    {"observed", "parallelism_per_window", "observed_parallelism_per_window", "observed", AS_REAL},
    {"error_percent", "events_per_window", "error_percent_events_per_window", NULL, AS_ERROR},
    {"error_percent", "parallelism_mean_load", "error_percent_parallelism_mean_load", NULL,
     AS_ERROR},
    {"error_percent", "parallelism_per_window", "error_percent_parallelism_per_window", "off by",
     AS_ERROR},
    {NULL, "agrees", "agrees", NULL, AS_FLAG},
    {NULL, "error", "error", "error", AS_TEXT},
    {NULL, "time_unit", "time_unit", NULL, AS_TEXT},
    {NULL, "verdict", "verdict", "verdict", AS_TEXT},
};

typedef struct {
    const char *model, *figure, *worst_scenario;
    double median, worst;
} Accuracy;

static Status pick_column(Report *report, const Pick *pick, Column *column)
{
    Value *values;
    bool any = false;
    NEW(report->pool, values, report->child_count);
    for (size_t i = 0; i < report->child_count; i++) {
        values[i] = report_find(&report->children[i], pick->group, pick->field);
        any = any || (pick->form == AS_TEXT ? values[i].text != NULL : !isnan(values[i].number));
    }
    *column = (Column){pick->key, any ? pick->heading : NULL, pick->form,
                       pick->form == AS_TEXT ? (const void *)&values->text : &values->number,
                       sizeof *values};
    return STATUS_OK;
}

/* The median is NAN if no child has that error. */
static Status find_accuracy(const Report *report, const char *group, const char *key,
                            Accuracy *accuracy)
{
    SCRATCH(scratch);
    double *errors;
    size_t count = 0;
    NEW(&scratch, errors, report->child_count);
    for (size_t i = 0; i < report->child_count; i++) {
        errors[count] = fabs(report_find(&report->children[i], group, key).number) / 100;
        if (errors[count] >= accuracy->worst) {
            accuracy->worst = errors[count];
            accuracy->worst_scenario = report_find(&report->children[i], NULL, "scenario").text;
        }
        count += !isnan(errors[count]);
    }
    sort_reals(errors, count);
    accuracy->median = count ? (errors[count / 2] + errors[(count - 1) / 2]) / 2 : NAN;
    return STATUS_OK;
}

static Status describe_accuracy(Report *report)
{
    static const char *const models[][2] = {{"refined", "refined_error_percent"},
                                            {"bonnet", "bonnet_error_percent"}};
    static const char *const figures[][2] = {{"events per window", "events_per_window"},
                                             {"mean-load parallelism", "parallelism_mean_load"},
                                             {"per-window parallelism", "parallelism_per_window"}};
    Accuracy *rows;
    size_t count = 0;
    NEW(report->pool, rows, COUNT_OF(models) * COUNT_OF(figures));
    for (size_t m = 0; m < COUNT_OF(models); m++) {
        for (size_t f = 0; f < COUNT_OF(figures); f++) {
            rows[count] = (Accuracy){.model = models[m][0], .figure = figures[f][0]};
            TRY(find_accuracy(report, models[m][1], figures[f][1], &rows[count]));
            count += !isnan(rows[count].median);
        }
    }
    if (count)
        report_sheet(report,
                     &(Sheet){NULL,
                              "Size of the errors (observed mean-load parallelism is biased low)",
                              count,
                              {COLUMN(NULL, "model", AS_TEXT, rows, model),
                               COLUMN(NULL, "figure", AS_TEXT, rows, figure),
                               COLUMN(NULL, "median", AS_SHARE, rows, median),
                               COLUMN(NULL, "worst", AS_SHARE, rows, worst),
                               COLUMN(NULL, "in", AS_TEXT, rows, worst_scenario)}});
    return STATUS_OK;
}

/* A scenario that failed has no figure. */
static const char *describe_range(Report *report, const char *const *names, const double *figures,
                                  size_t count)
{
    size_t least = 0;
    size_t most = 0;
    for (size_t i = 0; i < count; i++) {
        least = figures[i] < figures[least] || isnan(figures[least]) ? i : least;
        most = figures[i] > figures[most] || isnan(figures[most]) ? i : most;
    }
    if (!count || isnan(figures[most]))
        return "No scenario has a prediction.";
    return report_format(report, "Mean-load parallelism runs from %s, in %s, to %s, in %s.",
                         value_figure(figures[least], 3).text, names[least],
                         value_figure(figures[most], 3).text, names[most]);
}

Status batch_draw(Report *report)
{
    size_t count = report->child_count;
    Names *measured;
    const char **names;
    double *values[5]; /* LPs, the two parallelisms, then predicted and observed where measured */
    NEW(report->pool, measured, 1);
    NEW(report->pool, names, count);
    for (size_t i = 0; i < COUNT_OF(values); i++)
        NEW(report->pool, values[i], count);
    for (size_t i = 0; i < count; i++) {
        const Report *child = &report->children[i];
        names[i] = report_find(child, NULL, "scenario").text;
        values[0][i] = report_find(child, NULL, "lps").number;
        values[1][i] = values[3][measured->count] =
            report_find(child, NULL, "parallelism_per_window").number;
        values[2][i] = report_find(child, NULL, "parallelism_mean_load").number;
        values[4][measured->count] =
            report_find(child, "observed", "parallelism_per_window").number;
        if (!isnan(values[1][i] + values[4][measured->count]))
            TRY(names_append(report->pool, measured, names[i]));
    }
    size_t shown = count < 1000 ? count : 1000;
    report_plot(report, &(Plot){"Parallelism by size",
                                describe_range(report, names, values[2], count),
                                "LPs",
                                "parallelism",
                                true,
                                true,
                                {{"per-window", MARK_DOTS, shown, values[0], values[1], names},
                                 {"mean-load", MARK_DOTS, shown, values[0], values[2], names}}});
    return measured->count ? plot_agreement(report, "Per-window parallelism", measured, values[3],
                                            values[4], measured->count)
                           : STATUS_OK;
}

static Status describe_case(Report *child, const Case *item)
{
    report_text(child, "scenario", item->path);
    if (item->status != STATUS_OK) {
        report_text(child, "error", diag_message(&item->diag, item->status));
        return STATUS_OK;
    }
    TRY(predict_describe(child, &item->result, item->top));
    return item->check ? verify_describe_briefly(child, item->check) : STATUS_OK;
}

static void describe_totals(Report *report, const Batch *batch)
{
    size_t failed = 0;
    size_t ended[FINDINGS] = {0};
    size_t agreed = 0;
    size_t undecided = 0;
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++) {
        failed += item->status != STATUS_OK;
        ended[item->finding]++;
        undecided += item->finding == FINDING_OPEN && item->result.prediction.converged;
        agreed +=
            item->status == STATUS_OK && item->check && check_answer(item->check) == ANSWER_AGREES;
    }
    report->headline = report_format(
        report, "%zu scenario%s: %zu failed, %zu did not converge%s%s.", batch->count,
        plural(batch->count), failed, ended[FINDING_OPEN] - undecided,
        agreed + ended[FINDING_DISAGREES]
            ? report_format(report, "; %zu agree with their measurement, and %zu disagree", agreed,
                            ended[FINDING_DISAGREES])
            : "",
        undecided ? report_format(report,
                                  "; for %zu the measurement cannot tell, and verify or compare "
                                  "says what is needed",
                                  undecided)
                  : "");
}

Status batch_describe(Report *report, const Batch *batch)
{
    NEW(report->pool, report->children, batch->count);
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++) {
        Report *child = &report->children[report->child_count++];
        *child = (Report){.pool = report->pool, .diag = &item->diag};
        TRY(describe_case(child, item));
        if (child->failed)
            return STATUS_MEMORY;
    }
    describe_totals(report, batch);
    Sheet sheet = {"scenarios", "Scenarios", report->child_count, {{0}}};
    for (size_t i = 0; i < COUNT_OF(picks); i++)
        TRY(pick_column(report, &picks[i], &sheet.column[i]));
    report_sheet(report, &sheet);
    return describe_accuracy(report);
}
