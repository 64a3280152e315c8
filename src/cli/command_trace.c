#include "cli/steps.h"

#include "measure/fit.h"
#include "measure/replay.h"
#include "report/plots.h"
#include "report/value.h"
#include "scenario/write.h"

/* Beyond these, a trace's events are plainly not EPHOLD's. */
static const double bursty = 2;
static const double fanning_out = 0.1;

typedef struct {
    Job *job;
    Trace trace;
    double warmup;
    Fit fit;
    Crossings between_lps, between_processors;
    Replay replay;
    CriticalPath path;
    Prediction prediction;
} Analysis;

static Status fit_and_map(Analysis *analysis, double lookahead)
{
    Job *job = analysis->job;
    Diag *diag = &job->diag;
    size_t warnings = diag->warning_count;
    job->options.scenario.lookahead = lookahead;
    job->steady = NULL;
    TRY(fit_trace(&job->pool, &analysis->trace, &job->options.scenario, analysis->warmup, diag,
                  &analysis->fit));
    job->scenario = analysis->fit.scenario;
    TRY(job_map(job));
    analysis->between_processors =
        replay_crossings(&analysis->trace, &job->scenario.mapping, lookahead);
    diag->warning_count = warnings; /* those about the fitted graph suggest options for real ones */
    return STATUS_OK;
}

/* Where LPs reach each other in no time, a partition may still keep them together. */
static Status settle_lookahead(Analysis *analysis)
{
    Job *job = analysis->job;
    const Options *options = &job->options;
    const Crossings *between_lps = &analysis->between_lps;
    analysis->between_lps = replay_crossings(&analysis->trace, &(Mapping){0}, 0);
    if (options->lookahead.text || analysis->trace.stated_lookahead > 0)
        return fit_and_map(analysis, options->lookahead.text ? options->scenario.lookahead
                                                             : analysis->trace.stated_lookahead);
    if (!between_lps->crossing)
        return FAIL_INPUT(
            &job->diag,
            "%s: no event goes from one LP to another, so nothing sets a lookahead; pass --L",
            job->source);
    double least = between_lps->least;
    if (least == 0 && (options->processors.text || options->partition.text) &&
        isfinite(between_lps->least_positive)) {
        TRY(fit_and_map(analysis, between_lps->least_positive));
        least = analysis->between_processors.least;
    }
    if (least >= 1e-100 && isfinite(least))
        return fit_and_map(analysis, least);
    return FAIL_INPUT(
        &job->diag,
        "%s: the lookahead is zero: an event goes from LP '%.80s' to '%.80s' in no time; pass --L "
        "to see what a lookahead would give, or a --partition that keeps such LPs together",
        analysis->trace.first_zero ? analysis->trace.first_zero : job->source,
        names_get(&analysis->trace.names, between_lps->source[0]),
        names_get(&analysis->trace.names, between_lps->target[0]));
}

static Status analyse(Analysis *analysis)
{
    Job *job = analysis->job;
    const Options *options = &job->options;
    const Trace *trace = &analysis->trace;
    TraceSpec spec = {options->columns.text, options->scenario.read.dialect};
    TRY(trace_read(&job->pool, job->arguments->operand, job->arguments->operands, &spec, &job->diag,
                   &analysis->trace));
    double first = trace->event[0].time;
    analysis->warmup = isnan(options->plan.warmup)
                           ? lesser(first + (trace->event[trace->count - 1].time - first) / 10,
                                    trace->event[trace->count / 10].time)
                           : options->plan.warmup;
    TRY(settle_lookahead(analysis));
    Scenario real = job->scenario;
    real.grain = analysis->fit.real_grain;
    diag_progress(&job->diag, "replaying", -1);
    if (isnan(options->plan.warmup) &&
        trace->event[trace->count - 1].time < analysis->warmup + real.lookahead)
        analysis->warmup = first;
    TRY(replay_windows(&job->pool, trace, &real, analysis->warmup, &job->diag, &analysis->replay));
    TRY(replay_critical_path(trace, real.grain, analysis->fit.horizon, &analysis->path));
    size_t warnings = job->diag.warning_count;
    job->options.predict.solver = SOLVER_DIRECT;
    TRY(job_predict(job, MODEL_REFINED, &analysis->prediction));
    job->diag.warning_count = analysis->prediction.converged ? warnings : job->diag.warning_count;
    return options->write_scenario.text
               ? scenario_write(&job->scenario, options->write_scenario.text, &job->diag)
               : STATUS_OK;
}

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
    TRY(analyse(analysis));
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
    describe_scenario(report, job->source, &job->scenario);
    return job->options.html.text ? draw(analysis, &predicted) : STATUS_OK;
}
