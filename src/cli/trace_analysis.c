#include "cli/trace_analysis.h"

#include "base/number.h"
#include "scenario/write.h"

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
    if (options->lookahead.text || analysis->trace.stated_lookahead > 0)
        return fit_and_map(analysis, options->lookahead.text ? options->scenario.lookahead
                                                             : analysis->trace.stated_lookahead);
    Crossings between_lps = replay_crossings(&analysis->trace, &(Mapping){0}, 0);
    if (!between_lps.crossing)
        return FAIL_INPUT(
            &job->diag,
            "%s: no event goes from one LP to another, so nothing sets a lookahead; pass --L",
            job->source);
    double least = between_lps.least;
    if (least == 0 && (options->processors.text || options->partition.text) &&
        isfinite(between_lps.least_positive)) {
        TRY(fit_and_map(analysis, between_lps.least_positive));
        least = analysis->between_processors.least;
    }
    if (least >= 1e-100 && isfinite(least))
        return fit_and_map(analysis, least);
    return FAIL_INPUT(
        &job->diag,
        "%s: the lookahead is zero: an event goes from LP '%.80s' to '%.80s' in no time; pass --L "
        "to see what a lookahead would give, or a --partition that keeps such LPs together",
        analysis->trace.first_zero ? analysis->trace.first_zero : job->source,
        names_get(&analysis->trace.names, between_lps.source[0]),
        names_get(&analysis->trace.names, between_lps.target[0]));
}

Status trace_analyse(Analysis *analysis)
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
