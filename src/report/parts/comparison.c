/* The table of observed and predicted figures, and the verdict in words. */
#include "report/parts/comparison.h"

#include "report/render/value.h"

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

void comparison_describe_answer(Report *report, Answer answer)
{
    static const char *const names[] = {"agrees", "undecided", "disagrees"};
    report_flag(report, "agrees", answer == ANSWER_AGREES);
    report_text(report, "verdict", names[answer]);
}

double comparison_round_up(double amount)
{
    double unit = pow(10, floor(log10(amount)) - 1);
    return ceil(amount / unit) * unit;
}

static const char *describe_parts(Report *report, const Verdict *verdict, bool per_window)
{
    static const char *const one[] = {"agrees", "is undecided", "is off"};
    static const char *const many[] = {"agree", "are undecided", "are off"};
    return report_format(
        report, "%sevents per window %s; the LPs' rates %s%s",
        per_window ? report_format(report, "per-window parallelism %s; ", one[verdict->per_window])
                   : "",
        many[verdict->events],
        verdict->lps == ANSWER_AGREES && verdict->answer == ANSWER_UNDECIDED
            ? "are within their noise"
            : many[verdict->lps],
        verdict->lps != ANSWER_DISAGREES ? ""
        : verdict->outliers
            ? report_format(report, " at %s", number_grouped(verdict->outliers).text)
            : " as a whole");
}

Status comparison_describe_verdict(Report *report, const Comparison *comparison,
                                   const Verdict *verdict, double tolerance, uint64_t top)
{
    const Figures *predicted = comparison->by_model[comparison->model];
    const Figures *seen = &comparison->observed->figures;
    static const char *const outcomes[] = {"agrees with the measurement", "holds",
                                           "disagrees with the measurement"};
    bool per_window = !isnan(predicted->per_window);
    report->headline = report_format(
        report, "%s %s model %s: %s %s predicted, %s observed.",
        verdict->answer == ANSWER_UNDECIDED ? "No verdict: the measurement cannot tell whether the"
                                            : "The",
        describe_model(comparison->model), outcomes[verdict->answer],
        per_window ? "per-window parallelism" : "events per window",
        value_figure(per_window ? predicted->per_window : predicted->events, 4).text,
        value_figure(per_window ? seen->per_window : seen->events, 4).text);
    comparison_describe_answer(report, verdict->answer);
    report_number(report, "outliers", verdict->outliers);
    double unbiased = unbiased_mean_load(comparison);
    report_number(report, "mean_load_unbiased", unbiased);
    report_line(report, "Verdict", NULL, "%s", describe_parts(report, verdict, per_window));
    report_line(report, "Rule", NULL,
                "a figure may be %g%% beyond its interval, if the data rule out an error of %g%%. "
                "Observed mean-load parallelism divides "
                "by a maximum of noisy means, so it is biased low and is not judged; at the "
                "predicted bottleneck it is %s.",
                100 * tolerance, 100 * verdict_gross_error(tolerance),
                value_figure(unbiased, 4).text);
    return describe_deviations(report, comparison, verdict, top);
}
