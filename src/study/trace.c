/* Settling a trace's lookahead, replaying it, and judging its fitted scenario. */
#include "study/trace.h"

#include "base/number.h"
#include "plan/replayed.h"
#include "plan/search.h"
#include "scenario/write.h"
#include "timing/yawns_replay.h"
#include "trace/implied_causes.h"

#include <math.h>

/* Independent events have a dispersion of at most 1, and each schedules one other. */
static const double bursty_dispersion = 2;
static const double fanning_childless = 0.1;

/* A trace that is not stationary has wide intervals, which must not excuse the model. */
static const double widest_excuse = 0.05;

/* A fit lacks the last hop of each event, so it is off by some parts in the number of hops. */
static const double fitting_hops = 50;

/* As many events leave an LP as reach it, so the fit of a settled trace has the trace's loads. */
static const double unsettled_share = 0.01;

typedef struct {
    Pool *pool;
    const TraceStudySpec *spec;
    Diag *diag;
    TraceResult *result;
    Deployment fitted;
    Steady steady;
} Analyser;

static Status map_and_rate(Analyser *self)
{
    SCRATCH(scratch);
    const MapSpec *map = &self->spec->map;
    TraceResult *result = self->result;
    Recording *recording = &result->recording;
    const Trace *trace = &recording->trace;
    Deployment deployment = {.scenario = recording->scenario, .recording = recording};
    Levels levels;
    TRY(deployment_map(self->pool, map, self->diag, &deployment));
    result->mapped = deployment.scenario;
    result->costs = deployment_costs(map, recording, NULL);
    if (isnan(self->spec->input.warmup) &&
        trace->event[trace->count - 1].time < recording->warmup + result->mapped.lookahead)
        recording->warmup = trace->event[0].time;
    Workload workload = replayed_workload(recording, &recording->scenario, result->costs);
    TRY(workload_rate(&workload, &result->mapped.mapping, RATING_FULL, &result->outlook));
    result->partitioned = map->processors || map->partition.text;
    if (!result->partitioned || !result->outlook.binding)
        return STATUS_OK;
    TRY(levels_open(&scratch, &workload, self->diag, &levels));
    TRY(search_longer(&levels, &(Plan){result->mapped.mapping, result->outlook}, &result->longer));
    result->longer.mapping.processor = NULL;
    return STATUS_OK;
}

static Status fit_scenario(Analyser *self)
{
    TraceResult *result = self->result;
    ScenarioSpec settings = self->spec->input.scenario;
    settings.lookahead = result->mapped.lookahead;
    settings.timebase = result->mapped.timebase;
    return fit_trace(self->pool, &result->recording, &settings, self->diag, &result->fit);
}

/* These passes over the trace go side by side, unless the fit needs the threads and the memory for
 * itself. */
static Status survey(Analyser *self)
{
    SCRATCH(scratch);
    TraceResult *result = self->result;
    const Recording *recording = &result->recording;
    const Trace *trace = &recording->trace;
    const Scenario *mapped = &result->mapped;
    uint32_t *cause;
    Status fitted = STATUS_OK;
    Status found = STATUS_OK;
    TRY(implied_causes_find(&scratch, trace, recording->sending, recording->sends, &cause));
    PathSpec spec = {
        .grain = recording->grain, .cause = cause, .from = result->replay.observed.from};
#pragma omp parallel if (trace->count > THREADED_EVENTS && trace->names.count > FIT_EMPIRICAL_LPS)
#pragma omp master
    {
#pragma omp task
        {
            spec.horizon = fit_horizon(recording);
            found = replay_critical_path(trace, &spec, &result->path);
        }
#pragma omp task
        replay_bursts(recording, mapped->lookahead, &result->replay);
#pragma omp task
        result->between_processors = replay_crossings(trace, &mapped->mapping, mapped->lookahead);
        fitted = fit_scenario(self);
    }
    TRY(fitted);
    return found;
}

/* The steady state is solved here, so that no prediction warns about a graph that the user
 * never wrote. */
static Status solve_fitted(Analyser *self)
{
    TraceResult *result = self->result;
    self->fitted = (Deployment){.scenario = result->fit.scenario, .steady = &self->steady};
    self->fitted.scenario.mapping = result->mapped.mapping;
    result->scenario = self->fitted.scenario;
    result->scenario.grain = result->mapped.grain;
    result->scenario.source = result->mapped.source;
    result->scenario.uncut = result->mapped.uncut;
    return steady_solve(self->pool, &self->fitted.scenario, self->diag, &self->steady);
}

static Status predict_fitted(Analyser *self)
{
    TraceResult *result = self->result;
    const Scenario *fitted = &self->fitted.scenario;
    Figures *figures = &result->predicted;
    Prediction prediction;
    TRY(deployment_predict(self->pool, &self->fitted, &(PredictSpec){.solver = SOLVER_DIRECT},
                           self->diag, &prediction));
    result->converged = prediction.converged;
    if (!prediction.converged)
        validity_warn(fitted, &self->steady, self->diag);
    *figures = prediction.figures;
    for (uint32_t lp = 0; lp < fitted->lps; lp++)
        figures->lp_events[lp] =
            figures->lp_events[lp] * fitted->grain[lp] / result->mapped.grain[lp];
    figures->events = number_sum(figures->lp_events, fitted->lps);
    return STATUS_OK;
}

static Answer judge_figure(const Observed *observed, double predicted, double seen, double margin,
                           double tolerance)
{
    Leeway leeway = verdict_leeway(observed, seen, margin);
    /* Six times the counting noise of the busiest processors' events. */
    double noise = 6 * sqrt(observed->figures.per_window / observed->total.events);
    leeway.excuse = lesser(leeway.doubt, greater(widest_excuse, noise) * seen);
    return verdict_on_figure(predicted, seen, leeway, tolerance);
}

/* The share of the events that the fit's steady state has at other LPs than the trace does. */
static double misplaced_share(const TraceResult *result)
{
    const Figures *seen = &result->replay.observed.figures;
    const Figures *predicted = &result->predicted;
    double share = 0;
    for (uint32_t lp = 0; lp < result->scenario.lps; lp++)
        share +=
            fabs(predicted->lp_events[lp] / predicted->events - seen->lp_events[lp] / seen->events);
    return share / 2;
}

static void judge(double tolerance, TraceResult *result)
{
    const Replay *replay = &result->replay;
    const Observed *observed = &replay->observed;
    result->bursty = lesser(replay->dispersion, replay->least_dispersion) > bursty_dispersion;
    result->fans_out =
        result->path.childless > fanning_childless && replay->hops >= STARTING_HOPS &&
        !recording_is_thinned(&result->recording); /* whose children are mostly unseen */
    result->answer = verdict_worse(
        judge_figure(observed, result->predicted.per_window, observed->figures.per_window,
                     observed->per_window_margin, tolerance),
        judge_figure(observed, result->predicted.events, observed->figures.events,
                     observed->events_margin, tolerance));
    /* How many times too short the trace is for its fit to be blamed. */
    double immaturity =
        greater(fitting_hops / greater(replay->hops, 1), misplaced_share(result) / unsettled_share);
    if (result->answer == ANSWER_DISAGREES && immaturity > 1 && !result->bursty &&
        !result->fans_out)
        result->answer = ANSWER_UNDECIDED;
    result->shortfall = greater(verdict_shortfall(observed, tolerance), immaturity);
}

static void warn_if_unsafe(const TraceResult *result, Diag *diag)
{
    const Crossings *crossings = &result->between_processors;
    if (crossings->too_short)
        diag_warn(diag,
                  "a lookahead of %s is not safe for this trace: %s of the %s events between %s "
                  "come sooner, so these figures hold only if the model is changed to delay them",
                  times_show(&result->mapped.timebase, result->mapped.lookahead, 6).text,
                  number_grouped(crossings->too_short).text,
                  number_grouped(crossings->crossing).text,
                  result->scenario.mapping.processor ? "processors" : "LPs");
}

/* The rating has weighted the slices and followed the simulator's rules, and the plain replay has
 * not. */
static void adopt_outlook(TraceResult *result)
{
    Figures *figures = &result->replay.observed.figures;
    double *lp_events = figures->lp_events;
    *figures = result->outlook.figures;
    figures->lp_events = lp_events;
    number_normalise(lp_events, result->mapped.lps, figures->events);
    result->replay.windows = (uint64_t)result->outlook.windows;
    for (uint32_t i = 0; i < result->replay.points; i++)
        result->replay.time[i] = sampling_run_time(
            result->recording.sampling, &result->recording.trace, result->replay.time[i]);
}

Status trace_study(Pool *pool, const TraceStudySpec *spec, Diag *diag, TraceResult *result)
{
    Analyser self = {.pool = pool, .spec = spec, .diag = diag, .result = result};
    const Recording *recording = &result->recording;
    TRY(trace_input_load(pool, &spec->input, diag, &result->recording));
    trace_input_warn_dominant(recording, recording_find_dominant(recording),
                              "scale gives the speed-up without it", diag);
    TRY(deployment_prepare_replays(pool, &spec->map, &result->recording));
    TRY(map_and_rate(&self));
    diag_progress(diag, "replaying", -1);
    TRY(replay_windows(pool, recording, &result->mapped, diag, &result->replay));
    TRY(survey(&self));
    if (yawns_replay_is_needed(recording, &result->costs))
        adopt_outlook(result);
    TRY(solve_fitted(&self));
    TRY(predict_fitted(&self));
    judge(spec->tolerance, result);
    warn_if_unsafe(result, diag);
    return spec->scenario_directory
               ? scenario_write(&self.fitted.scenario, spec->scenario_directory, diag)
               : STATUS_OK;
}
