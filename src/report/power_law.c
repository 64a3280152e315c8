/* The report of the hub/leaf closed form. */
#include "report/power_law.h"

#include "report/plots.h"
#include "report/value.h"

void power_law_describe_fit(Report *report, const GraphLaw *graph)
{
    static const char *const qualities[] = {
        [FIT_POOR] = "poor", [FIT_FAIR] = "fair", [FIT_GOOD] = "good"};
    if (graph->quality == FIT_NONE)
        return;
    const char *quality = qualities[graph->quality];
    PowerLawFit fit = graph->fit;
    double covered = graph->covered;
    report_field(report, "fit", "lambda", (Value){.number = fit.exponent});
    report_field(report, "fit", "from_degree", (Value){.number = fit.start});
    report_field(report, "fit", "covered", (Value){.number = covered});
    report_field(report, "fit", "ks_distance", (Value){.number = fit.distance});
    report_field(report, "fit", "quality", (Value){.form = AS_TEXT, .text = quality});
    report_line(report, "Fit", NULL,
                "%s: lambda is %.3f from degree %g up, which covers %s of the LPs, at a "
                "Kolmogorov-Smirnov distance of %.3f",
                quality, fit.exponent, fit.start, value_share(covered).text, fit.distance);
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

static Status describe_beside_graph(Report *report, const PowerLaws *result)
{
    const Figures *figures = &result->prediction.figures;
    ClassEvents events = result->events;
    static const char *const keys[] = {
        "parallelism_per_window", "parallelism_mean_load", "max_degree",
        "events_per_window_leaf", "events_per_window_hub", "events_per_window_largest_hub"};
    static const char *const titles[] = {
        "Per-window parallelism",  "Mean-load parallelism",  "Largest degree",
        "Events per window: leaf", "Events per window: hub", "Events per window: largest hub"};
    double full[] = {figures->per_window, figures->mean_load, result->graph.max_degree,
                     events.leaf,         events.hub,         events.largest_hub};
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
                                     value_figure(figures->mean_load, 3).text);
    report_line(report, "Read as", NULL, "%s", result->subject.scenario.network.reading);
    return STATUS_OK;
}

Status power_law_describe(Report *report, const PowerLaws *result)
{
    power_law_describe_fit(report, &result->graph);
    if (result->count == 1) {
        describe_one(report, result->rows);
        return result->has_graph ? describe_beside_graph(report, result) : STATUS_OK;
    }
    Sheet sheet = sheet_of(result->rows, result->count);
    report->headline =
        "The parallelism of scale-free networks, by the closed form of Pienta and Fujimoto.";
    report_sheet(report, &sheet);
    return STATUS_OK;
}

/* A single answer is shown on its curve. */
Status power_law_draw(Report *report, const PowerLaws *result)
{
    enum { POINTS = 5 };
    HubLeaf curve[POINTS];
    if (result->count > 1)
        return plot_curves(report, result->rows, result->count, result->lambdas);
    if (result->has_graph)
        TRY(plot_loads(report, &result->subject.scenario, &result->prediction.figures));
    TRY(power_law_growth(result, curve, POINTS));
    return plot_curves(report, curve, POINTS, 1);
}
