/* Curves of speed-up against processors. */
#include "report/parts/speedups.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

#include <string.h>

enum { MOST_CURVES = MOST_SERIES - 2 };

static const char *curve_name(const ScaleResult *result, const ScaleRow *row)
{
    return result->protocols.count > 1 ? row->sync : row->partition;
}

/* The best speed-up at each count, on the curve of that name or, if it is NULL, on all. */
static Status trace_curve(Report *report, const ScaleResult *result, const ScaleSummary *summary,
                          const char *name, Series *series)
{
    double *x;
    double *y;
    size_t count = 0;
    NEW(report->pool, x, summary->count);
    NEW(report->pool, y, summary->count);
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++) {
        size_t at = 0;
        if (name && strcmp(curve_name(result, row), name) != 0)
            continue;
        while (at < count && x[at] != row->processors)
            at++;
        count += at == count;
        x[at] = row->processors;
        y[at] = greater(y[at], row->outlook.speedup);
    }
    *series =
        (Series){name ? name
                      : report_format(report, "L = %s",
                                      describe_time(report, &result->scenario, summary->lookahead)),
                 MARK_JOINED_DOTS,
                 count,
                 x,
                 y,
                 NULL};
    return STATUS_OK;
}

/* *wanted counts those too that there is no room for. */
static Status trace_curves(Report *report, const ScaleResult *result, const ScaleSummary *summaries,
                           Plot *plot, size_t *wanted)
{
    for (; result->count > 1 && *wanted < result->count; ++*wanted)
        if (*wanted < MOST_CURVES)
            TRY(trace_curve(report, result, &summaries[*wanted], NULL, &plot->series[*wanted]));
    for (size_t i = 0; result->count == 1 && i < summaries->count; i++) {
        const char *name = curve_name(result, &summaries->first[i]);
        size_t first = 0;
        while (strcmp(curve_name(result, &summaries->first[first]), name) != 0)
            first++;
        if (first == i && (*wanted)++ < MOST_CURVES)
            TRY(trace_curve(report, result, summaries, name, &plot->series[*wanted - 1]));
    }
    return STATUS_OK;
}

Status speedups_draw(Report *report, const ScaleResult *result, const ScaleSummary *summaries)
{
    Plot plot = {.title = "Speed-up against processors",
                 .x_label = "processors",
                 .y_label = "speed-up",
                 .log_x = true};
    size_t wanted = 0;
    Series perfect;
    const char **label;
    TRY(trace_curves(report, result, summaries, &plot, &wanted));
    NEW(report->pool, label, 1);
    TRY(trace_curve(report, result, summaries, NULL, &perfect));
    size_t used = wanted < MOST_CURVES ? wanted : MOST_CURVES;
    *label = summaries->recommended
                 ? report_format(report, "ask for %s",
                                 number_grouped((uint64_t)summaries->processors).text)
                 : "stay sequential";
    plot.series[used] = (Series){"perfect", MARK_DASHES, perfect.count, perfect.x, perfect.x, NULL};
    plot.series[used + 1] =
        (Series){"recommended", MARK_RING, 1, &summaries->processors, &summaries->speedup, label};
    plot.caption = report_format(
        report, "The peak is %s, on %s processor%s.%s%s",
        value_figure(summaries->peak_speedup, 3).text,
        number_grouped((uint64_t)summaries->peak_processors).text,
        plural((uint64_t)summaries->peak_processors),
        summaries->recommended && summaries->processors < summaries->peak_processors
            ? report_format(report, " With %s, it is %s already.",
                            number_grouped((uint64_t)summaries->processors).text,
                            value_figure(summaries->speedup, 3).text)
            : "",
        wanted > used
            ? report_format(report, " These are the first %zu of %zu curves; the table has all.",
                            used, wanted)
            : "");
    report_plot(report, &plot);
    return STATUS_OK;
}
