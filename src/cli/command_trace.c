#include "cli/trace_analysis.h"

#include "report/comparison.h"
#include "report/plots.h"
#include "report/value.h"

/* Beyond these, a trace's events are plainly not EPHOLD's. */
static const double bursty = 2;
static const double fanning_out = 0.1;

static Status describe_lookahead(Analysis *analysis)
{
    Job *job = analysis->job;
    Report *report = &job->report;
    const Crossings *crossings = &analysis->between_processors;
    const char *ends = job->scenario.mapping.processor ? "processors" : "LPs";
    const char *(*edges)[2];
    const char *list = "";
    NEW(report->pool, edges, BINDING_EDGES);
    for (uint32_t i = 0; i < crossings->edges; i++) {
        edges[i][0] = scenario_name(&job->scenario, crossings->source[i]);
        edges[i][1] = scenario_name(&job->scenario, crossings->target[i]);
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
    report_line(report, "Lookahead", NULL, "%.10g%s; %s", job->scenario.lookahead,
                crossings->too_short ? ", which is NOT SAFE" : "",
                crossings->crossing
                    ? report_format(report, "the smallest increment between %s is %.10g%s", ends,
                                    crossings->least, list)
                    : "no event leaves its processor");
    if (crossings->too_short)
        diag_warn(&job->diag,
                  "a lookahead of %g is not safe for this trace: %s of the %s events between %s "
                  "come sooner, so these figures hold only if the model is changed to delay them",
                  job->scenario.lookahead, number_grouped(crossings->too_short).text,
                  number_grouped(crossings->crossing).text, ends);
    return STATUS_OK;
}

static void describe_verdict(Analysis *analysis, const Figures *predicted)
{
    Job *job = analysis->job;
    Report *report = &job->report;
    const Observed *observed = &analysis->replay.observed;
    double tolerance = job->options.within / 100;
    bool bursts = analysis->replay.dispersion > bursty;
    bool fans = analysis->path.childless > fanning_out;
    /* A trace that is not stationary has wide intervals, which must not excuse the model. */
    bool agrees =
        observed_within(predicted->per_window, observed->figures.per_window,
                        lesser(observed->per_window_margin, 0.05 * observed->figures.per_window),
                        tolerance) &&
        observed_within(predicted->events, observed->figures.events,
                        lesser(observed->events_margin, 0.05 * observed->figures.events),
                        tolerance);
    const char *reason = report_format(
        report, "%s%s%s",
        bursts ? report_format(report,
                               "events come in bursts (their counts vary %s times as much as "
                               "independent ones would)",
                               value_figure(analysis->replay.dispersion, 2).text)
               : "",
        bursts && fans ? ", and " : "",
        fans ? report_format(report, "%s of the events schedule none, so others fan out",
                             value_share(analysis->path.childless).text)
             : "");
    report_flag(report, "agrees", agrees);
    report_flag(report, "bursty", bursts);
    report_flag(report, "fans_out", fans);
    report_number(report, "dispersion", analysis->replay.dispersion);
    report_number(report, "childless_share", analysis->path.childless);
    report->headline = report_format(
        report,
        "Replayed under YAWNS, the trace's %s can run up to %s times as fast as one processor. %s",
        describe_size(report, &job->scenario), value_figure(observed->figures.per_window, 3).text,
        agrees ? "The model agrees." : "The trace does not fit the model, so trust the replay.");
    if (agrees)
        report_line(report, "Verdict", NULL, "the fitted scenario agrees with the replay%s%s",
                    *reason ? "; but take care with other settings, since "
                            : ", and can stand in for the trace",
                    reason);
    else
        report_line(report, "Verdict", NULL,
                    "EPHOLD's independent events do not describe this trace: %s",
                    *reason ? reason : "it is too short, or it changes over time");
    if (!agrees && job->exit_status == EXIT_DONE)
        job->exit_status = EXIT_DISAGREES;
}

/* The prediction, with the folded events counted as events again. */
static Status unfold(const Analysis *analysis, Figures *figures)
{
    Job *job = analysis->job;
    *figures = analysis->prediction.figures;
    NEW(&job->pool, figures->lp_events, job->scenario.lps);
    for (uint32_t lp = 0; lp < job->scenario.lps; lp++)
        figures->lp_events[lp] = analysis->prediction.figures.lp_events[lp] *
                                 job->scenario.grain[lp] / analysis->fit.real_grain[lp];
    figures->events = number_sum(figures->lp_events, job->scenario.lps);
    return STATUS_OK;
}

static Status draw(const Analysis *analysis, const Figures *predicted)
{
    Job *job = analysis->job;
    const Replay *replay = &analysis->replay;
    double *line;
    NEW(&job->pool, line, 4);
    line[1] = 2 * replay->time[replay->points - 1];
    line[2] = line[3] = predicted->per_window;
    report_plot(&job->report,
                &(Plot){"Parallelism over virtual time",
                        "A serial phase shows as a dip towards 1.",
                        "virtual time",
                        "per-window parallelism",
                        false,
                        false,
                        {{"replayed", replay->points < 60 ? MARK_JOINED_DOTS : MARK_LINE,
                          replay->points, replay->time, replay->parallelism, NULL},
                         {"predicted", MARK_DASHES, 2, line, line + 2, NULL}}});
    TRY(plot_spread(&job->report, &replay->observed, predicted->per_window));
    TRY(plot_loads(&job->report, &job->scenario, &replay->observed.figures));
    return plot_agreement(&job->report, "Events per window at each LP",
                          &job->scenario.network.names, predicted->lp_events,
                          replay->observed.figures.lp_events, job->scenario.lps);
}

Status command_trace(Job *job)
{
    static const char *const repeated[] = {"predicted", "observed", "agrees", NULL};
    Report *report = &job->report;
    Analysis *analysis;
    Figures predicted;
    NEW(&job->pool, analysis, 1);
    analysis->job = job;
    job->source = job->arguments->operand[0];
    TRY(trace_analyse(analysis));
    TRY(unfold(analysis, &predicted));
    const Replay *replay = &analysis->replay;
    job->scenario.grain = analysis->fit.real_grain;
    report_number(report, "events", (double)analysis->trace.count);
    report_number(report, "windows", (double)replay->windows);
    report_number(report, "warmup", analysis->warmup);
    report_number(report, "folded_events", (double)analysis->fit.folded);
    describe_figures(report, &job->scenario, &replay->observed.figures);
    describe_critical_path(report, analysis->path.work, analysis->path.length);
    describe_verdict(analysis, &predicted);
    TRY(comparison_describe(
        report,
        &(Comparison){&job->scenario, MODEL_REFINED, {&predicted, NULL}, &replay->observed}));
    TRY(describe_lps(report, &job->scenario, &replay->observed.figures, job->options.top,
                     repeated));
    TRY(describe_lookahead(analysis));
    job->scenario.network.reading =
        report_format(report, "%s: %s events in %s windows, measured from time %.6g",
                      analysis->trace.reading, number_grouped(analysis->trace.count).text,
                      number_grouped(replay->windows).text, analysis->warmup);
    job->scenario.source = job->source;
    describe_scenario(report, &job->scenario);
    return job->options.html.text ? draw(analysis, &predicted) : STATUS_OK;
}
