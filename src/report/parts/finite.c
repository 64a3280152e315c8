/* Fields, sentences and the plot for a run that has not settled. */
#include "report/parts/finite.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

static const double plot_budget = 1e9; /* operations */

static const char *rough_time(Report *report, const Scenario *scenario, double time)
{
    double unit = pow(10, floor(log10(greater(time, 1e-200))) - 1);
    return describe_time(report, scenario, round(time / unit) * unit);
}

const char *finite_describe_stretch(Report *report, const Scenario *scenario, Stretch stretch)
{
    return report_format(report, "from time %s to %s",
                         stretch.warmup > 0 ? describe_time(report, scenario, stretch.warmup) : "0",
                         describe_time(report, scenario, stretch.end));
}

void finite_describe_fields(Report *report, const Scenario *scenario, const FiniteRun *run,
                            const Outlook *outlook)
{
    const Figures *figures = &outlook->figures;
    double windows = (run->stretch.end - run->stretch.warmup) / run->window_span;
    const Field fields[] = {
        {.key = "warmup", .value.number = run->stretch.warmup},
        {.key = "end", .value.number = run->stretch.end},
        {.key = "parallelism_per_window", .value.number = figures->per_window},
        {.key = "parallelism_mean_load", .value.number = figures->mean_load},
        {.key = "events_per_window", .value.number = scenario->uncut ? NAN : figures->events},
        {.key = "bottleneck",
         .value = {.form = AS_TEXT, .text = scenario_name(scenario, figures->bottleneck)}},
        {.key = "bottleneck_share", .value.number = figures->bottleneck_share},
        {.key = "windows", .value.number = scenario->uncut ? NAN : windows},
        {.key = "events", .value.number = windows * figures->events},
        {.key = "remote_fraction",
         .value.number = scenario->mapping.processor ? outlook->remote_fraction : NAN},
        {.key = "speedup", .value.number = outlook->speedup},
        {.key = "limit", .value = {.form = AS_TEXT, .text = cost_limit_name(outlook->limit)}},
        {.key = "complete", .value = {.form = AS_FLAG, .number = run->complete}},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        report_field(report, "finite_run", fields[i].key, fields[i].value);
}

void finite_describe_settling(Report *report, const Scenario *scenario, const Settling *settling)
{
    if (settling->skipped) {
        report_flag(report, "slow_start_skipped", true);
        report_line(report, "Not checked", NULL,
                    "whether a run is slow to reach this steady state, which takes too long to "
                    "tell on this "
                    "graph; pass --end for the run that you will make");
    }
    if (!settling->slow)
        return;
    double early = settling->parallelism;
    report_field(report, "slow_start", "end", (Value){.number = settling->end});
    report_field(report, "slow_start", "parallelism_per_window", (Value){.number = early});
    report_field(report, "slow_start", "settling_time", (Value){.number = settling->time});
    report_field(report, "slow_start", "settling_time_reached",
                 (Value){.form = AS_FLAG, .number = settling->reached});
    report->headline =
        report_format(report,
                      "%s That is the steady state, which takes until %s time %s to reach. A run "
                      "to time %s attains about %s; pass --end for the run that you will make.",
                      report->headline, settling->reached ? "about" : "beyond",
                      rough_time(report, scenario, settling->time),
                      rough_time(report, scenario, settling->end), value_figure(early, 3).text);
}

Status finite_draw(Report *report, const Scenario *mapped, const Prediction *prediction,
                   Stretch stretch)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Trajectory trajectory;
    double *time;
    double *parallelism;
    double *level;
    size_t count = 0;
    TRY(trajectory_follow(&scratch, mapped, &prediction->steady,
                          (TrajectorySpec){HUGE_VAL, plot_budget, 0.005}, &unheard, &trajectory));
    NEW(report->pool, time, trajectory.count);
    NEW(report->pool, parallelism, trajectory.count);
    NEW(report->pool, level, 4);
    for (const Moment *moment = trajectory.moment; moment < trajectory.moment + trajectory.count;
         moment++) {
        time[count] = moment->time;
        TRY(finite_parallelism(mapped, prediction, moment, &parallelism[count]));
        count += moment->time > 0 && !isnan(parallelism[count]);
    }
    if (count < 2)
        return STATUS_OK;
    level[0] = time[0];
    level[1] = greater(time[count - 1], stretch.end);
    level[2] = level[3] = prediction->figures.per_window;
    report_plot(report, &(Plot){.title = "Parallelism over virtual time",
                                .caption = report_format(
                                    report, "It starts at %s, is %s at time %s, and tends to %s.",
                                    value_figure(*parallelism, 3).text,
                                    value_figure(parallelism[count - 1], 3).text,
                                    rough_time(report, mapped, time[count - 1]),
                                    value_figure(level[2], 3).text),
                                .x_label = "virtual time",
                                .x_time = &mapped->timebase,
                                .y_label = "per-window parallelism",
                                .log_x = level[1] > 100 * level[0],
                                .series = {{.name = "from the initial loads",
                                            .mark = MARK_LINE,
                                            .count = count,
                                            .x = time,
                                            .y = parallelism},
                                           {.name = "steady state",
                                            .mark = MARK_DASHES,
                                            .count = 2,
                                            .x = level,
                                            .y = level + 2}}});
    return STATUS_OK;
}
