/* Settling a trace's lookahead, replaying it, and judging its fitted scenario. */
#include "study/analysis.h"

#include "base/number.h"
#include "scenario/write.h"

#include <math.h>

/* Independent events have a dispersion of at most 1, and each schedules one other. */
static const double bursty_dispersion = 2;
static const double fanning_childless = 0.1;

/* A trace that is not stationary has wide intervals, which must not excuse the model. */
static const double widest_margin = 0.05;

typedef struct {
    Pool *pool;
    const AnalysisSpec *spec;
    Diag *diag;
    Analysis *analysis;
    Subject fitted;
    Steady steady;
} Analyser;

/* The steady state is solved here, so that no prediction warns about a graph that the user
 * never wrote. */
static Status fit_and_map(Analyser *self, double lookahead)
{
    Analysis *analysis = self->analysis;
    ScenarioSpec settings = self->spec->scenario;
    settings.lookahead = lookahead;
    settings.timebase = analysis->trace.timebase;
    TRY(fit_trace(self->pool, &analysis->trace, &settings, analysis->warmup, self->diag,
                  &analysis->fit));
    self->fitted = (Subject){.scenario = analysis->fit.scenario, .steady = &self->steady};
    TRY(steady_solve(self->pool, &self->fitted.scenario, self->diag, &self->steady));
    TRY(subject_map(self->pool, &self->spec->map, self->diag, &self->fitted));
    analysis->between_processors =
        replay_crossings(&analysis->trace, &self->fitted.scenario.mapping, lookahead);
    return STATUS_OK;
}

/* Where LPs reach each other in no time, a partition may still keep them together. */
static Status settle_lookahead(Analyser *self)
{
    const AnalysisSpec *spec = self->spec;
    const Trace *trace = &self->analysis->trace;
    if (spec->lookahead > 0 || trace->stated_lookahead > 0)
        return fit_and_map(self, spec->lookahead > 0 ? spec->lookahead : trace->stated_lookahead);
    Crossings between_lps = replay_crossings(trace, &(Mapping){0}, 0);
    if (!between_lps.crossing)
        return FAIL_INPUT(
            self->diag,
            "%s: no event goes from one LP to another, so nothing sets a lookahead; pass --L",
            spec->paths[0]);
    double least = between_lps.least;
    if (least == 0 && (spec->map.processors || spec->map.partition.text) &&
        isfinite(between_lps.least_positive)) {
        TRY(fit_and_map(self, between_lps.least_positive));
        least = self->analysis->between_processors.least;
    }
    if (least >= 1e-100 && isfinite(least))
        return fit_and_map(self, least);
    return FAIL_INPUT(
        self->diag,
        "%s: the lookahead is zero: an event goes from LP '%.80s' to '%.80s' in no time; pass --L "
        "to see what a lookahead would give, or a --partition that keeps such LPs together",
        trace->first_zero ? trace->first_zero : spec->paths[0],
        names_get(&trace->names, between_lps.source[0]),
        names_get(&trace->names, between_lps.target[0]));
}

static Status predict_fitted(Analyser *self)
{
    Analysis *analysis = self->analysis;
    const Scenario *fitted = &self->fitted.scenario;
    Figures *figures = &analysis->predicted;
    Prediction prediction;
    TRY(subject_predict(self->pool, &self->fitted, &(PredictSpec){.solver = SOLVER_DIRECT},
                        self->diag, &prediction));
    analysis->converged = prediction.converged;
    if (!prediction.converged)
        validity_warn(fitted, &self->steady, self->diag);
    *figures = prediction.figures;
    for (uint32_t lp = 0; lp < fitted->lps; lp++)
        figures->lp_events[lp] =
            figures->lp_events[lp] * fitted->grain[lp] / analysis->fit.real_grain[lp];
    figures->events = number_sum(figures->lp_events, fitted->lps);
    return STATUS_OK;
}

static bool figure_agrees(double predicted, double observed, double margin, double tolerance)
{
    return observed_within(predicted, observed, lesser(margin, widest_margin * observed),
                           tolerance);
}

static void judge(double tolerance, Analysis *analysis)
{
    const Observed *observed = &analysis->replay.observed;
    analysis->bursty = analysis->replay.dispersion > bursty_dispersion;
    analysis->fans_out = analysis->path.childless > fanning_childless;
    analysis->agrees = figure_agrees(analysis->predicted.per_window, observed->figures.per_window,
                                     observed->per_window_margin, tolerance) &&
                       figure_agrees(analysis->predicted.events, observed->figures.events,
                                     observed->events_margin, tolerance);
}

static void warn_if_unsafe(const Analysis *analysis, Diag *diag)
{
    const Crossings *crossings = &analysis->between_processors;
    if (crossings->too_short)
        diag_warn(diag,
                  "a lookahead of %g is not safe for this trace: %s of the %s events between %s "
                  "come sooner, so these figures hold only if the model is changed to delay them",
                  analysis->scenario.lookahead, number_grouped(crossings->too_short).text,
                  number_grouped(crossings->crossing).text,
                  analysis->scenario.mapping.processor ? "processors" : "LPs");
}

Status analysis_study(Pool *pool, const AnalysisSpec *spec, Diag *diag, Analysis *analysis)
{
    Analyser self = {.pool = pool, .spec = spec, .diag = diag, .analysis = analysis};
    const Trace *trace = &analysis->trace;
    Scenario *real = &analysis->scenario;
    TRY(trace_read(pool, spec->paths, spec->path_count, &spec->read, diag, &analysis->trace));
    double first = trace->event[0].time;
    double last = trace->event[trace->count - 1].time;
    analysis->warmup = isnan(spec->warmup) ? lesser(first + (last - first) / 10,
                                                    trace->event[trace->count / 10].time)
                                           : greater(spec->warmup - trace->origin, 0);
    TRY(settle_lookahead(&self));
    *real = self.fitted.scenario;
    real->grain = analysis->fit.real_grain;
    real->source = spec->paths[0];
    diag_progress(diag, "replaying", -1);
    if (isnan(spec->warmup) && last < analysis->warmup + real->lookahead)
        analysis->warmup = first;
    TRY(replay_windows(pool, trace, real, analysis->warmup, diag, &analysis->replay));
    TRY(replay_critical_path(trace, real->grain, analysis->fit.horizon, &analysis->path));
    TRY(predict_fitted(&self));
    judge(spec->tolerance, analysis);
    warn_if_unsafe(analysis, diag);
    return spec->scenario_directory
               ? scenario_write(&self.fitted.scenario, spec->scenario_directory, diag)
               : STATUS_OK;
}
