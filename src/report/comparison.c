/* The table of observed and predicted figures, and the verdict in words. */
#include "report/comparison.h"

#include "report/value.h"

enum { FIGURES = 3 };

typedef struct {
    const char *title, *interval;
    double observed, margin;
    double predicted[2], error[2]; /* by model */
} FigureRow;

static const char *const keys[FIGURES] = {"parallelism_per_window", "parallelism_mean_load",
                                          "events_per_window"};

static double figure_at(const Figures *figures, int index)
{
    if (!figures)
        return NAN;
    return index == 0 ? figures->per_window : index == 1 ? figures->mean_load : figures->events;
}

/* `first` points into the first of the rows. */
static void add_group(Report *report, const char *group, const double *first)
{
    for (size_t i = 0; i < FIGURES; i++)
        report_field(
            report, group, keys[i],
            (Value){.number = *(const double *)((const char *)first + i * sizeof(FigureRow))});
}

static void fill_rows(Report *report, const Comparison *comparison, FigureRow *rows)
{
    static const char *const titles[FIGURES] = {"Per-window parallelism", "Mean-load parallelism",
                                                "Events per window"};
    const Observed *observed = comparison->observed;
    double margins[FIGURES] = {observed->per_window_margin, observed->mean_load_margin,
                               observed->events_margin};
    for (int i = 0; i < FIGURES; i++) {
        FigureRow *row = &rows[i];
        *row = (FigureRow){titles[i], "", figure_at(&observed->figures, i), margins[i], {0}, {0}};
        if (!isnan(row->margin))
            row->interval = report_format(report, "+/- %s", value_figure(row->margin, 2).text);
        for (int model = 0; model < 2; model++) {
            row->predicted[model] = figure_at(comparison->by_model[model], i);
            row->error[model] = error_percent(row->predicted[model], row->observed);
        }
    }
}

Status comparison_describe(Report *report, const Comparison *comparison)
{
    FigureRow *rows;
    NEW(report->pool, rows, FIGURES);
    fill_rows(report, comparison, rows);
    add_group(report, "predicted", &rows->predicted[comparison->model]);
    add_group(report, "observed", &rows->observed);
    add_group(report, "error_percent", &rows->error[comparison->model]);
    add_group(report, "interval_95", &rows->margin);
    Sheet sheet = {NULL,
                   "Observed and predicted",
                   FIGURES,
                   {COLUMN(NULL, "", AS_TEXT, rows, title),
                    COLUMN(NULL, "observed", AS_REAL, rows, observed),
                    COLUMN(NULL, "95%", AS_TEXT, rows, interval)}};
    for (Model model = MODEL_REFINED; model <= MODEL_BONNET; model++) {
        if (!comparison->by_model[model])
            continue;
        size_t used = sheet_columns(&sheet);
        sheet.column[used] = COLUMN(NULL, describe_model(model), AS_REAL, rows, predicted[model]);
        sheet.column[used + 1] = COLUMN(NULL, "error", AS_ERROR, rows, error[model]);
        add_group(report, describe_model(model), &rows->predicted[model]);
        add_group(report, model == MODEL_BONNET ? "bonnet_error_percent" : "refined_error_percent",
                  &rows->error[model]);
    }
    report_sheet(report, &sheet);
    return STATUS_OK;
}

/* The processor is chosen by the prediction, so its load is no maximum of noisy means. */
static double unbiased_mean_load(const Comparison *comparison)
{
    const Scenario *scenario = comparison->scenario;
    const Figures *seen = &comparison->observed->figures;
    double load = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (mapping_of(&scenario->mapping, lp) ==
            comparison->by_model[comparison->model]->busiest_processor)
            load += seen->lp_events[lp] * scenario->grain[lp];
    return seen->work / load;
}

static Status describe_deviations(Report *report, const Comparison *comparison,
                                  const Verdict *verdict, uint64_t top)
{
    static const char *const repeated[] = {"predicted", "observed", "agrees", NULL};
    const Scenario *scenario = comparison->scenario;
    const double *predicted = comparison->by_model[comparison->model]->lp_events;
    const double *observed = comparison->observed->figures.lp_events;
    double *error;
    NEW(report->pool, error, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        error[lp] = error_percent(predicted[lp], observed[lp]);
    Sheet sheet = {
        "per_lp",
        "LPs that deviate most, in events per window",
        scenario->lps,
        {{"lp", "LP", AS_NAME, &scenario->network.names, 0},
         ARRAY_COLUMN("observed", "observed", AS_REAL, observed),
         ARRAY_COLUMN("predicted", "predicted", AS_REAL, predicted),
         ARRAY_COLUMN("error_percent", "error", AS_ERROR, error),
         ARRAY_COLUMN("standard_errors", "standard errors", AS_REAL, verdict->deviation)},
        .with_fields = repeated};
    TRY(describe_top(report, top == TOP_USUAL ? verdict->deviation : observed, top, &sheet));
    if (sheet.top_only && sheet.title)
        sheet.title = "Busiest LPs, in events per window";
    report_sheet(report, &sheet);
    return STATUS_OK;
}

Status comparison_describe_verdict(Report *report, const Comparison *comparison,
                                   const Verdict *verdict, double tolerance, uint64_t top)
{
    const Figures *predicted = comparison->by_model[comparison->model];
    const Figures *seen = &comparison->observed->figures;
    bool per_window = !isnan(predicted->per_window);
    report->headline = report_format(
        report, "The %s model %s the measurement: %s %s predicted, %s observed.",
        describe_model(comparison->model), verdict->agrees ? "agrees with" : "disagrees with",
        per_window ? "per-window parallelism" : "events per window",
        value_figure(per_window ? predicted->per_window : predicted->events, 4).text,
        value_figure(per_window ? seen->per_window : seen->events, 4).text);
    report_flag(report, "agrees", verdict->agrees);
    report_number(report, "outliers", verdict->outliers);
    double unbiased = unbiased_mean_load(comparison);
    report_number(report, "mean_load_unbiased", unbiased);
    report_line(report, "Verdict", NULL, "%sevents per window %s; the LPs' rates %s",
                !per_window                  ? ""
                : verdict->per_window_agrees ? "per-window parallelism agrees; "
                                             : "per-window parallelism is off; ",
                verdict->events_agree ? "agree" : "are off",
                verdict->lps_agree ? "agree"
                : verdict->outliers
                    ? report_format(report, "are off at %s", number_grouped(verdict->outliers).text)
                    : "are off as a whole");
    report_line(report, "Rule", NULL,
                "a figure may be %g%% beyond its interval. Observed mean-load parallelism divides "
                "by a maximum of noisy means, so it is biased low and is not judged; at the "
                "predicted bottleneck it is %s.",
                100 * tolerance, value_figure(unbiased, 4).text);
    return describe_deviations(report, comparison, verdict, top);
}
