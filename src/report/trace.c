/* The report of a trace. */
#include "report/trace.h"

#include "report/parts/comparison.h"
#include "report/parts/cut.h"
#include "report/parts/nodes.h"
#include "report/parts/plots.h"
#include "report/parts/recording.h"
#include "report/render/value.h"

static Status describe_lookahead(Report *report, const TraceResult *result)
{
    const Crossings *crossings = &result->between_processors;
    const char *ends = result->scenario.mapping.processor ? "processors" : "LPs";
    const char *(*edges)[2];
    const char *list = "";
    NEW(report->pool, edges, BINDING_EDGES);
    for (uint32_t i = 0; i < crossings->edges; i++) {
        edges[i][0] = scenario_name(&result->scenario, crossings->source[i]);
        edges[i][1] = scenario_name(&result->scenario, crossings->target[i]);
        list = report_format(report, "%s%s%.80s -> %.80s", list, i ? ", " : ", on ", edges[i][0],
                             edges[i][1]);
    }
    report_flag(report, "lookahead_safe", !crossings->too_short);
    report_number(report, "largest_safe_lookahead", crossings->least);
    report_sheet(report, &(Sheet){"lookahead_edges",
                                  NULL,
                                  crossings->edges,
                                  {{"source", NULL, AS_TEXT, &edges[0][0], sizeof *edges},
                                   {"target", NULL, AS_TEXT, &edges[0][1], sizeof *edges}}});
    if (result->mapped.uncut || (result->mapped.binding && result->recording.topology))
        cut_describe(report, &result->mapped);
    else
        report_line(report, "Lookahead", NULL, "%s%s; %s",
                    describe_time(report, &result->mapped, result->mapped.lookahead),
                    crossings->too_short ? ", which is NOT SAFE" : "",
                    crossings->crossing
                        ? report_format(report, "the smallest increment between %s is %s%s", ends,
                                        describe_time(report, &result->mapped, crossings->least),
                                        list)
                        : "no event leaves its processor");
    if (result->partitioned)
        cut_describe_longer(report, &result->mapped, &result->longer);
    return STATUS_OK;
}

static void describe_speedup(Report *report, const TraceResult *result)
{
    const Outlook *outlook = &result->outlook;
    report_number(report, "speedup", outlook->speedup);
    report_number(report, "remote_fraction", outlook->remote_fraction);
    report_number(report, "event_cost", result->costs.event);
    report_text(report, "sync", "yawns");
    nodes_describe_traffic(report, &result->costs, result->mapped.mapping.processors, outlook);
    report_line(report, "Speed-up", describe_costs(report, &result->costs), "%s",
                value_figure(outlook->speedup, 3).text);
}

static void describe_need(Report *report, const TraceResult *result, const char *reason)
{
    double factor = ceil(comparison_round_up(result->shortfall));
    report_field(report, "needs", "times_as_long", (Value){.number = factor});
    report_line(report, "Verdict", NULL,
                "none: the trace is too short or too unsettled to tell whether the fitted scenario "
                "can stand in for it; record about %.0f times as long. The replay is exact all the "
                "same%s%s",
                factor, *reason ? "; " : "", reason);
}

static void describe_verdict(Report *report, const TraceResult *result)
{
    const Observed *observed = &result->replay.observed;
    bool bursts = result->bursty;
    bool fans = result->fans_out;
    const char *reason = report_format(
        report, "%s%s%s",
        bursts ? report_format(report,
                               "events come in bursts (their counts vary %s times as much as "
                               "independent ones would)",
                               value_figure(result->replay.dispersion, 2).text)
               : "",
        bursts && fans ? ", and " : "",
        fans ? report_format(report, "%s of the events schedule none, so others fan out",
                             value_share(result->path.childless).text)
             : "");
    comparison_describe_answer(report, result->answer);
    report_flag(report, "bursty", bursts);
    report_flag(report, "fans_out", fans);
    report_number(report, "dispersion", result->replay.dispersion);
    report_number(report, "childless_share", result->path.childless);
    const char *size = describe_size(report, &result->scenario);
    report->headline =
        result->partitioned
            ? report_format(
                  report,
                  "Replayed under YAWNS, the trace's %s run %s times as fast as one processor.",
                  size, value_figure(result->outlook.speedup, 3).text)
            : report_format(
                  report,
                  "Replayed under YAWNS, the trace's %s can run up to %s times as fast as one "
                  "processor. A partition may do better; the scale command finds one.",
                  size, value_figure(observed->figures.per_window, 3).text);
    if (result->answer == ANSWER_AGREES)
        report_line(report, "Verdict", NULL, "the fitted scenario agrees with the replay%s%s",
                    *reason ? "; but take care with other settings, since "
                            : ", and can stand in for the trace",
                    reason);
    else if (result->answer == ANSWER_UNDECIDED)
        describe_need(report, result, reason);
    else
        report_line(
            report, "Verdict", NULL,
            "the trace does not fit the model of independent events, so trust the replay: %s",
            *reason ? reason : "it changes over time, or its events depend on each other");
}

Status trace_draw(Report *report, const TraceResult *result)
{
    const Figures *predicted = &result->predicted;
    const Replay *replay = &result->replay;
    const Timebase *timebase = &result->scenario.timebase;
    uint32_t lowest = 0;
    for (uint32_t i = 0; i < replay->points; i++)
        lowest = replay->parallelism[i] < replay->parallelism[lowest] ? i : lowest;
    double *line;
    NEW(report->pool, line, 4);
    line[1] = 2 * replay->time[replay->points - 1];
    line[2] = line[3] = predicted->per_window;
    report_plot(report,
                &(Plot){"Parallelism over virtual time",
                        report_format(report,
                                      "It is at its lowest, %s, near time %s, and %s overall. A "
                                      "serial phase is a dip towards 1.",
                                      value_figure(replay->parallelism[lowest], 3).text,
                                      times_show(timebase, replay->time[lowest], 4).text,
                                      value_figure(replay->observed.figures.per_window, 3).text),
                        "virtual time",
                        "per-window parallelism",
                        false,
                        false,
                        {{"replayed", replay->points < 60 ? MARK_JOINED_DOTS : MARK_LINE,
                          replay->points, replay->time, replay->parallelism, NULL},
                         {"predicted", MARK_DASHES, 2, line, line + 2, NULL}},
                        .x_time = timebase});
    TRY(plot_spread(report, &replay->observed, predicted->per_window));
    TRY(plot_loads(report, &result->scenario, &replay->observed.figures));
    return plot_agreement(report, "Events per window at each LP", &result->scenario.network.names,
                          predicted->lp_events, replay->observed.figures.lp_events,
                          result->scenario.lps);
}

Status trace_describe(Report *report, const TraceResult *result, uint64_t top)
{
    static const char *const repeated[] = {"predicted", "observed", "agrees", NULL};

    const Replay *replay = &result->replay;

    report_number(report, "windows", (double)replay->windows);

    report_number(report, "folded_events", (double)result->fit.folded);
    describe_speedup(report, result);
    describe_figures(report, &result->scenario, &replay->observed.figures);
    describe_critical_path(report, result->path.work, result->path.length);
    describe_bound(report, result->path.late_parallelism, &replay->observed.figures);
    describe_verdict(report, result);
    TRY(comparison_describe(report, &(Comparison){&result->scenario,
                                                  MODEL_REFINED,
                                                  {&result->predicted, NULL},
                                                  &replay->observed}));
    TRY(describe_lps(report, &result->scenario, &replay->observed.figures, top, repeated));
    TRY(describe_lookahead(report, result));
    Scenario shown = result->scenario;
    shown.network.reading = recording_describe_reading(report, &result->recording, replay->windows);
    describe_traced(report, &shown, (double)shown.population);
    recording_describe_sources(report, &result->recording);
    return STATUS_OK;
}
