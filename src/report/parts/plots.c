/* Choosing the points of the shared plots. */
#include "report/parts/plots.h"

#include "base/sort.h"
#include "report/parts/describe.h"
#include "report/render/value.h"

#include <string.h>

enum { MOST_POINTS = 300, MOST_BARS = 40, SPREAD_BARS = 30, MOST_WINDOWS = 3000 };

static const double approach_budget = 5e8;

/* Room for MOST_POINTS points. */
typedef struct {
    double *x, *y;
    const char **labels;
    size_t count;
} Points;

static Status points_open(Report *report, Points *points)
{
    points->count = 0;
    NEW(report->pool, points->x, MOST_POINTS);
    NEW(report->pool, points->y, MOST_POINTS);
    NEW(report->pool, points->labels, MOST_POINTS);
    return STATUS_OK;
}

static void points_add(Points *points, double x, double y, const char *label)
{
    if (points->count == MOST_POINTS)
        return;
    points->x[points->count] = x;
    points->y[points->count] = y;
    points->labels[points->count++] = label;
}

static Series series_of(const char *name, Mark mark, const Points *points)
{
    return (Series){name,      mark,      points->count,
                    points->x, points->y, points->labels[0] ? points->labels : NULL};
}

static Status reference_line(Report *report, const char *name, const double ends[4], Series *series)
{
    Points points;
    TRY(points_open(report, &points));
    points_add(&points, ends[0], ends[1], NULL);
    points_add(&points, ends[2], ends[3], NULL);
    *series = series_of(name, MARK_DASHES, &points);
    return STATUS_OK;
}

/* Every one of the first ranks, then ever fewer, ending on the last. */
static uint32_t next_rank(uint32_t rank, uint32_t count)
{
    double next = count <= MOST_POINTS ? rank + 1 : greater(rank + 1, rank * pow(count, 1.0 / 250));
    return rank + 1 == count ? count : (uint32_t)lesser(next, count - 1);
}

Status plot_loads(Report *report, const Scenario *scenario, const Figures *figures)
{
    SCRATCH(scratch);
    uint32_t lps = scenario->lps;
    uint32_t *order;
    Points points;
    TRY(sort_largest(&scratch, figures->lp_events, lps, lps, &order));
    TRY(points_open(report, &points));
    double scale = figures->events / number_sum(figures->lp_events, lps);
    for (uint32_t rank = 0; rank < lps; rank = next_rank(rank, lps))
        points_add(&points, rank + 1, scale * figures->lp_events[order[rank]],
                   scenario_name(scenario, order[rank]));
    bool bars = lps <= MOST_BARS;
    double median = scale * figures->lp_events[order[lps / 2]];
    Plot plot = {"Load by LP",
                 report_format(report,
                               "%s has the most events, %s times the mean. Half of the LPs have %s "
                               "times the mean, or less.",
                               describe_lp(report, scenario, order[0]),
                               value_figure(points.y[0] * lps / figures->events, 2).text,
                               value_figure(median * lps / figures->events, 2).text),
                 "LPs, busiest first",
                 "events per window",
                 .log_x = !bars,
                 .log_y = !bars && median > 0 && points.y[0] > 20 * median,
                 .series = {series_of("one LP", bars ? MARK_BARS : MARK_JOINED_DOTS, &points)}};
    double mean = figures->events / lps;
    TRY(reference_line(report, "mean", (double[]){0.5, mean, lps + 0.5, mean}, &plot.series[1]));
    report_plot(report, &plot);
    return STATUS_OK;
}

Status plot_approach(Report *report, const Scenario *scenario, const Prediction *prediction)
{
    if (scenario->delay) /* the recurrence has one lookahead */
        return STATUS_OK;
    SCRATCH(scratch);
    Recurrence recurrence;
    Points all;
    Points busiest;
    TRY(predict_recurrence(&scratch, scenario, prediction, &recurrence));
    TRY(points_open(report, &all));
    TRY(points_open(report, &busiest));
    uint32_t lp = prediction->figures.bottleneck;
    double startup = (double)prediction->iteration.startup;
    uint32_t windows = (uint32_t)clamp(
        lesser(startup > 0 ? 1.5 * startup : MOST_WINDOWS,
               approach_budget / recurrence_cost(scenario, recurrence.landing->terms)),
        20, MOST_WINDOWS);
    double steady = number_sum(prediction->fixed_point, scenario->lps);
    for (uint32_t window = 0, next = 0; window < windows; window++, recurrence_step(&recurrence)) {
        if (window < next)
            continue;
        const double *row = recurrence_row(&recurrence, 0);
        points_add(&all, window + 1, 100 * number_sum(row, scenario->lps) / steady, NULL);
        points_add(&busiest, window + 1, 100 * row[lp] / prediction->fixed_point[lp], NULL);
        next = next_rank(window, windows);
    }
    Plot plot = {"Approach to the steady state",
                 report_format(
                     report,
                     "From the initial loads on. By window %s, %s has %.0f%% of its steady events.",
                     number_grouped((uint64_t)busiest.x[busiest.count - 1]).text,
                     describe_lp(report, scenario, lp), busiest.y[busiest.count - 1]),
                 "window",
                 "% of the steady value",
                 .log_x = windows > 100,
                 .series = {series_of("all LPs", MARK_LINE, &all),
                            series_of(describe_lp(report, scenario, lp), MARK_LINE, &busiest)}};
    TRY(reference_line(report, "steady state", (double[]){1, 100, windows, 100}, &plot.series[2]));
    report_plot(report, &plot);
    return STATUS_OK;
}

static double bin_start(double bin)
{
    return exp2(bin / SPREAD_PER_OCTAVE);
}

Status plot_spread(Report *report, const Observed *observed, double predicted)
{
    Points bars;
    TRY(points_open(report, &bars));
    int first = 0;
    int last = SPREAD_BINS - 1;
    while (first < last && observed->spread[first] == 0)
        first++;
    while (last > first && observed->spread[last] == 0)
        last--;
    int count = (int)clamp((last - first + 1) / 1.5, 2, SPREAD_BARS);
    double low = bin_start(first);
    double width = (bin_start(last + 1) - low) / count;
    double windows = number_sum(observed->spread, SPREAD_BINS);
    for (int bar = 0; bar < count; bar++) {
        double share = 0;
        for (int bin = first; bin <= last; bin++) {
            double overlap = lesser(bin_start(bin + 1), low + (bar + 1) * width) -
                             greater(bin_start(bin), low + bar * width);
            share += observed->spread[bin] / windows * greater(overlap, 0) /
                     (bin_start(bin + 1) - bin_start(bin));
        }
        points_add(&bars, low + (bar + 0.5) * width, 100 * share, NULL);
    }
    Plot plot = {
        "Parallelism, window by window",
        report_format(report,
                      "A window's work over that of its busiest processor runs from %s to %s, and "
                      "is most often near %s.",
                      value_figure(low, 2).text, value_figure(bin_start(last + 1), 2).text,
                      value_figure(bars.x[number_argmax(bars.y, (uint32_t)bars.count)], 2).text),
        "parallelism of a window", "% of the windows",
        .series = {series_of("observed", MARK_BARS, &bars)}};
    if (!isnan(predicted))
        TRY(reference_line(report, "predicted overall", (double[]){predicted, 0, predicted, 110},
                           &plot.series[1]));
    report_plot(report, &plot);
    return STATUS_OK;
}

static const char *agreement_caption(Report *report, const Points *points, uint32_t count)
{
    size_t worst = 0;
    for (size_t i = 0; i < points->count; i++)
        worst = fabs(points->y[i] - points->x[i]) > fabs(points->y[worst] - points->x[worst])
                    ? i
                    : worst;
    return report_format(
        report,
        "%sDots on the line agree. Furthest from it is %.80s, with %s predicted and %s observed.",
        count > MOST_POINTS ? "The largest, and a sample of the rest. " : "", points->labels[worst],
        value_figure(points->y[worst], 3).text, value_figure(points->x[worst], 3).text);
}

Status plot_agreement(Report *report, const char *title, const Names *names,
                      const double *predicted, const double *observed, uint32_t count)
{
    SCRATCH(scratch);
    uint32_t *order;
    Points points;
    TRY(sort_largest(&scratch, observed, count, count, &order));
    TRY(points_open(report, &points));
    for (uint32_t rank = 0; rank < count; rank = next_rank(rank, count))
        points_add(&points, observed[order[rank]], predicted[order[rank]],
                   names_get(names, order[rank]));
    double largest = points.x[0];
    double median = observed[order[count / 2]];
    bool wide = median > 0 && largest > 20 * median;
    Plot plot = {title,
                 agreement_caption(report, &points, count),
                 "observed",
                 "predicted",
                 wide,
                 wide,
                 {series_of("predicted against observed", MARK_DOTS, &points)}};
    double least = wide ? median / 1e3 : 0;
    TRY(reference_line(report, "equality", (double[]){least, least, 2 * largest, 2 * largest},
                       &plot.series[1]));
    report_plot(report, &plot);
    return STATUS_OK;
}
