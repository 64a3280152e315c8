/* Curves of speed-up against processors. */
#include "report/parts/speedups.h"

#include "report/parts/describe.h"
#include "report/parts/trials.h"
#include "report/render/value.h"

#include <string.h>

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
                 MARK_MODELLED,
                 count,
                 x,
                 y,
                 NULL};
    return STATUS_OK;
}

/* *wanted counts those too that there is no room for. */
static Status trace_curves(Report *report, const ScaleResult *result, const ScaleSummary *summaries,
                           size_t room, Plot *plot, size_t *wanted)
{
    for (; result->count > 1 && *wanted < result->count; ++*wanted)
        if (*wanted < room)
            TRY(trace_curve(report, result, &summaries[*wanted], NULL, &plot->series[*wanted]));
    for (size_t i = 0; result->count == 1 && i < summaries->count; i++) {
        const char *name = curve_name(result, &summaries->first[i]);
        size_t first = 0;
        while (strcmp(curve_name(result, &summaries->first[first]), name) != 0)
            first++;
        if (first == i && (*wanted)++ < room)
            TRY(trace_curve(report, result, summaries, name, &plot->series[*wanted - 1]));
    }
    return STATUS_OK;
}

/* Adds a series, if any trial is of that kind. With more ranks than cores, a trial's speed-up is
 * worked out from its CPU time. */
static Status mark_trials(Report *report, const Trials *trials, bool oversubscribed, Series *series,
                          size_t *count)
{
    double *x;
    double *y;
    double *margin;
    const char **labels;
    size_t points = 0;
    NEW(report->pool, x, trials->count);
    NEW(report->pool, y, trials->count);
    NEW(report->pool, margin, trials->count);
    NEW(report->pool, labels, trials->count);
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
        if (!trial_has_speedup(trial) || trial->oversubscribed != oversubscribed)
            continue;
        x[points] = trial->plan.mapping.processors;
        y[points] = trial->speedup;
        margin[points] = trial->margin;
        labels[points++] = report_format(
            report, "%s on %u, under %s: %s",
            trial->plan.tuning ? trial->plan.tuning->options : trial->plan.mapping.name,
            trial->plan.mapping.processors, trial->plan.protocol->title,
            trials_speedup_in_words(report, trial));
    }
    if (points)
        series[(*count)++] =
            (Series){oversubscribed ? "estimated from CPU time" : "measured, with its 95% interval",
                     oversubscribed ? MARK_ESTIMATED : MARK_MEASURED,
                     points,
                     x,
                     y,
                     labels,
                     margin};
    return STATUS_OK;
}

Status speedups_draw(Report *report, const ScaleResult *result, const ScaleSummary *summaries,
                     const Trials *trials)
{
    Plot plot = {.title = "Speed-up against processors",
                 .x_label = "processors",
                 .y_label = "speed-up",
                 .log_x = true,
                 .ticks_at_points = true};
    size_t wanted = 0;
    size_t kinds = 0;
    Series tried[2];
    Series perfect;
    const char **label;
    for (int oversubscribed = 0; trials && oversubscribed < 2; oversubscribed++)
        TRY(mark_trials(report, trials, oversubscribed, tried, &kinds));
    size_t room = MOST_SERIES - 2 - kinds;
    TRY(trace_curves(report, result, summaries, room, &plot, &wanted));
    NEW(report->pool, label, 1);
    TRY(trace_curve(report, result, summaries, NULL, &perfect));
    size_t used = wanted < room ? wanted : room;
    memcpy(plot.series + used + 2, tried, kinds * sizeof *tried);
    *label = summaries->recommended
                 ? report_format(report, "ask for %s",
                                 number_grouped((uint64_t)summaries->processors).text)
                 : "stay sequential";
    plot.series[used] = (Series){"perfect", MARK_DASHES, perfect.count, perfect.x, perfect.x, NULL};
    plot.series[used + 1] =
        (Series){"recommended", MARK_RING, 1, &summaries->processors, &summaries->speedup, label};
    plot.caption = report_format(
        report, "%s The predicted peak is %s, on %s processor%s.%s%s",
        kinds ? report_format(report,
                              "Lines and hollow dots are modelled; diamonds are trials of %s.",
                              trials_stretch_in_words(report, trials))
              : "All of this is modelled.",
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
