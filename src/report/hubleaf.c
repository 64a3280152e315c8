/* The report of the hub/leaf closed form. */
#include "report/hubleaf.h"

#include "report/render/value.h"

#include <math.h>

void hubleaf_describe_fit(Report *report, const GraphLaw *graph)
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

void hubleaf_band_fields(Report *report, const char *group, const Band *band)
{
    report_field(report, group, "parallelism_median", (Value){.number = band->median});
    report_field(report, group, "parallelism_low", (Value){.number = band->low});
    report_field(report, group, "parallelism_high", (Value){.number = band->high});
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
         COLUMN("events_per_window_largest_hub", "largest hub", AS_REAL, rows, events.largest_hub),
         COLUMN("parallelism_median", "median", AS_REAL, rows, band.median),
         COLUMN("parallelism_low", "5%", AS_REAL, rows, band.low),
         COLUMN("parallelism_high", "95%", AS_REAL, rows, band.high)}};
}

static void describe_band(Report *report, const Band *band)
{
    if (isnan(band->median)) {
        report_line(report, "Among the law's graphs", NULL,
                    "no band: it needs two LPs, and a least degree of 1 or more");
        return;
    }
    report_line(report, "Among the law's graphs", NULL,
                "the median is %s, and 90%% lie from %s to %s", value_figure(band->median, 3).text,
                value_figure(band->low, 3).text, value_figure(band->high, 3).text);
}

/* The fields of a graph's report have the band of its real hubs in place of the law's. */
static void describe_fields(Report *report, const HubLeafResult *result)
{
    HubLeaf row = *result->rows;
    if (result->has_graph)
        row.band = result->graph.real_hubs;
    Sheet sheet = sheet_of(&row, 1);
    report_row_fields(report, NULL, &sheet);
}

static void describe_one(Report *report, const HubLeaf *result)
{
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
    describe_band(report, &result->band);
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

static Status describe_beside_graph(Report *report, const HubLeafResult *result)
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
    hubleaf_band_fields(report, "law", &result->rows->band);
    report_line(report, "From the real hubs", NULL, "a mean-load parallelism of %s, %s",
                value_figure(result->graph.real_hubs.median, 5).text,
                isnan(result->graph.real_hubs.low)
                    ? "if loads follow degrees, which directions, weights or PDFs can prevent"
                    : "which is exact for this graph");
    report_line(report, "Read as", NULL, "%s", result->deployment.scenario.network.reading);
    return STATUS_OK;
}

Status hubleaf_describe(Report *report, const HubLeafResult *result)
{
    hubleaf_describe_fit(report, &result->graph);
    if (result->count == 1) {
        const Band *band = &result->rows->band;
        describe_fields(report, result);
        describe_one(report, result->rows);
        if (result->has_graph)
            return describe_beside_graph(report, result);
        if (!isnan(band->median))
            report->headline = report_format(
                report, "%s Nine in ten such graphs have from %s to %s.", report->headline,
                value_figure(band->low, 3).text, value_figure(band->high, 3).text);
        return STATUS_OK;
    }
    Sheet sheet = sheet_of(result->rows, result->count);
    report->headline =
        "The parallelism of scale-free networks, by the closed form of Pienta and Fujimoto. "
        "The last three columns are its median and 90% band among graphs of one law.";
    report_sheet(report, &sheet);
    return STATUS_OK;
}
