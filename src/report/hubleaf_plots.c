/* Pienta and Fujimoto's figure 2, and the band around its curves. */
#include "report/hubleaf_plots.h"

#include "report/parts/plots.h"
#include "report/render/value.h"

#include <math.h>

enum { BAND_PLOTS = 3, CURVE_PLOTS = 7, MOST_CURVES = CURVE_PLOTS * MOST_SERIES };

/* A curve over the LP count for each exponent or, with one LP count, a curve over the exponent. */
typedef struct {
    const HubLeaf *rows; /* by point, then by curve */
    size_t count, points;
    bool by_lps;
} Curves;

typedef enum { CLOSED_FORM, MEDIAN, HIGH, LOW, TRACKS } Track;

static size_t at_most(size_t count, size_t limit)
{
    return count < limit ? count : limit;
}

/* The i-th of `shown` curves that are spread evenly from the first to the last. */
static size_t spread(const Curves *curves, size_t i, size_t shown)
{
    return shown > 1 ? i * (curves->count - 1) / (shown - 1) : 0;
}

static const char *name_of(Report *report, bool is_lps, double value)
{
    return is_lps ? report_format(report, "%s LPs", number_grouped((uint64_t)value).text)
                  : report_format(report, "lambda %.6g", value);
}

static const char *curve_name(Report *report, const Curves *curves, size_t curve)
{
    const PowerLaw *law = &curves->rows[curve].law;
    return name_of(report, !curves->by_lps, curves->by_lps ? law->lambda : law->lps);
}

static Status fill_series(Pool *pool, const Curves *curves, size_t curve, Track track,
                          Series *series)
{
    double *x;
    NEW(pool, x, 2 * curves->points);
    double *y = x + curves->points;
    for (size_t i = 0; i < curves->points; i++) {
        const HubLeaf *row = &curves->rows[i * curves->count + curve];
        x[i] = curves->by_lps ? row->law.lps : row->law.lambda;
        y[i] = (double[TRACKS]){row->parallelism, row->band.median, row->band.high,
                                row->band.low}[track];
    }
    series->count = curves->points;
    series->x = x;
    series->y = y;
    return STATUS_OK;
}

static Plot empty_plot(const Curves *curves, const char *title, const char *caption)
{
    return (Plot){.title = title,
                  .caption = caption,
                  .x_label = curves->by_lps ? "LPs" : "lambda",
                  .y_label = "parallelism",
                  .log_x = curves->by_lps,
                  .log_y = true};
}

static const char *selection(Report *report, const Curves *curves, size_t shown)
{
    return shown == curves->count
               ? ""
               : report_format(
                     report, " This is drawn for %zu of the %zu exponents; the table has them all.",
                     shown, curves->count);
}

static const char *describe_trajectory(Report *report, const Curves *curves, const Series *series)
{
    size_t last = series->count - 1;
    return report_format(
        report, "At %s it goes from %s with %s to %s with %s.", series->name,
        value_figure(series->y[0], 3).text, name_of(report, curves->by_lps, series->x[0]),
        value_figure(series->y[last], 3).text, name_of(report, curves->by_lps, series->x[last]));
}

/* A plot has few colours, so many curves are shared out among several plots. */
static Status plot_closed_forms(Report *report, const Curves *curves)
{
    size_t shown = at_most(curves->count, MOST_CURVES);
    size_t plots = (shown + MOST_SERIES - 1) / MOST_SERIES;
    for (size_t p = 0, i = 0; p < plots; p++) {
        const char *part = plots > 1 ? report_format(report, " (%zu of %zu)", p + 1, plots) : "";
        Plot plot =
            empty_plot(curves, report_format(report, "Mean-load parallelism%s", part), NULL);
        for (Series *series = plot.series; i < (p + 1) * shown / plots; i++, series++) {
            size_t curve = spread(curves, i, shown);
            *series = (Series){.name = curve_name(report, curves, curve), .mark = MARK_JOINED_DOTS};
            TRY(fill_series(report->pool, curves, curve, CLOSED_FORM, series));
            if (series == plot.series)
                plot.caption =
                    report_format(report, "%s%s", describe_trajectory(report, curves, series),
                                  selection(report, curves, shown));
        }
        report_plot(report, &plot);
    }
    return STATUS_OK;
}

static Status plot_bands(Report *report, const Curves *curves)
{
    static const char *const names[TRACKS] = {"closed form", "median", "95%", "5%"};
    size_t shown = at_most(curves->count, BAND_PLOTS);
    for (size_t i = 0; i < shown; i++) {
        size_t curve = spread(curves, i, shown);
        Plot plot = empty_plot(
            curves, report_format(report, "The 90%% band at %s", curve_name(report, curves, curve)),
            NULL);
        for (Track track = 0; track < TRACKS; track++) {
            plot.series[track] =
                (Series){.name = names[track], .mark = track < HIGH ? MARK_JOINED_DOTS : MARK_LINE};
            TRY(fill_series(report->pool, curves, curve, track, &plot.series[track]));
        }
        size_t middle = curves->points / 2;
        plot.caption = report_format(report,
                                     "With %s, nine in ten graphs of the law lie between %s and "
                                     "%s, and the closed form gives %s.%s",
                                     name_of(report, curves->by_lps, plot.series->x[middle]),
                                     value_figure(plot.series[LOW].y[middle], 3).text,
                                     value_figure(plot.series[HIGH].y[middle], 3).text,
                                     value_figure(plot.series[CLOSED_FORM].y[middle], 3).text,
                                     selection(report, curves, shown));
        report_plot(report, &plot);
    }
    return STATUS_OK;
}

/* A single answer is shown on its curve. A lone curve needs no plot apart from its band's. */
Status hubleaf_draw(Report *report, const HubLeafResult *result)
{
    enum { POINTS = 5 };
    HubLeaf growth[POINTS];
    Curves curves = {result->rows, 1, result->count, false};
    if (result->has_graph)
        TRY(plot_loads(report, &result->deployment.scenario, &result->prediction.figures));
    if (result->count == 1) {
        TRY(power_law_growth(result, growth, POINTS));
        curves = (Curves){growth, 1, POINTS, true};
    } else if (result->count > result->lambdas) {
        curves = (Curves){result->rows, result->lambdas, result->count / result->lambdas, true};
    }
    bool banded = !isnan(result->rows[result->count - 1].band.median);
    if (curves.count > 1 || !banded)
        TRY(plot_closed_forms(report, &curves));
    return banded ? plot_bands(report, &curves) : STATUS_OK;
}
