#include "cli/steps.h"

#include "base/path.h"
#include "report/plots.h"
#include "report/value.h"

#include <inttypes.h>
#include <string.h>

/* Without --end, a run is about this long: in events, in seconds of spinning, and in steps. */
static const double usual_events = 2e7;
static const double usual_spinning = 3;
static const double fewest_steps = 20;
static const double most_steps = 1e5;

static const char *const protocols[][2] = {{"yawns", "YAWNS"},
                                           {"cmb", "CMB"},
                                           {"cmb-demand", "Demand-driven CMB"},
                                           {"timewarp", "Time Warp"}};

/* A scenario may name a log that another simulator measured, for compare to read. */
static Status check_log_is_ours(Job *job)
{
    SCRATCH(scratch);
    const Setting *log = &job->options.log;
    Text text;
    if (*log->origin == '-' || !path_is_file(log->text))
        return STATUS_OK;
    TRY(text_open(&scratch, log->text, &job->diag, &text));
    if (words_start(text.at, "window,start,end,lp,events"))
        return STATUS_OK;
    return FAIL_INPUT(
        &job->diag,
        "%s: %s was not written by a run, and would be overwritten; pass --log with another name",
        log->origin, log->text);
}

static Status check_measured(Job *job, const RunSpec *plan, const Outcome *outcome)
{
    uint64_t events = 0;
    for (uint32_t lp = 0; lp < outcome->tally.lps; lp++)
        events += outcome->tally.events[lp];
    if (events)
        return STATUS_OK;
    return FAIL_INPUT(&job->diag,
                      "nothing happens between the warm-up, at %g, and the end, at %g; raise --end "
                      "or lower --warmup",
                      plan->warmup, plan->end);
}

Status run_once(Pool *pool, Job *job, const RunSpec *plan, Outcome *outcome)
{
    SCRATCH(scratch);
    const Options *options = &job->options;
    CommandBit bit = job->arguments->command->bit;
    Output *log = NULL;
    Output *trace = NULL;
    if (plan->warmup >= plan->end)
        return FAIL_INPUT(
            &job->diag,
            "the warm-up, to %g, lasts beyond the end, at %g; raise --end or lower --warmup",
            plan->warmup, plan->end);
    if (options->log.text && bit != FOR_BATCH) {
        TRY(check_log_is_ours(job));
        TRY(output_open(&scratch, options->log.text, &job->diag, &log));
    }
    if (options->trace.text && bit == FOR_RUN)
        TRY(output_open(&scratch, options->trace.text, &job->diag, &trace));
    TRY(engine_run(pool, job->engine, *plan, log, trace, &job->diag, outcome));
    TRY(check_measured(job, plan, outcome));
    if (log)
        TRY(output_commit(log));
    return trace ? output_commit(trace) : STATUS_OK;
}

static RunSpec choose_plan(const Job *job)
{
    RunSpec plan = job->options.plan;
    double population = (double)job->scenario.population;
    double events =
        lesser(usual_events, usual_spinning / (plan.event_cost * job->scenario.grain[0] + 1e-300));
    if (isnan(plan.end))
        plan.end =
            (isnan(plan.warmup) ? 0 : plan.warmup) +
            engine_end_for(job->engine, (Sync)plan.sync,
                           plan.sync == SYNC_YAWNS
                               ? clamp(events, fewest_steps * population, most_steps * population)
                               : greater(events / 4, fewest_steps * population));
    if (isnan(plan.warmup))
        plan.warmup = plan.end / 10;
    return plan;
}

/* Hubs are the quarter of the LPs with the most senders, as in Pienta and Fujimoto. */
static Status describe_nulls(Job *job, const double *degree, const Outcome *outcome)
{
    SCRATCH(scratch);
    Report *report = &job->report;
    const Counters *counters = &outcome->counters;
    uint32_t lps = job->scenario.lps;
    double *nulls;
    ClassEvents mean;
    NEW(&scratch, nulls, lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        nulls[lp] = (double)outcome->lp_nulls[lp];
    TRY(hubleaf_classes(degree, nulls, lps, job->options.hub_fraction, &mean));
    double ratio = (double)counters->events / (double)(counters->events + counters->nulls);
    report_number(report, "null_messages", (double)counters->nulls);
    report_number(report, "null_requests", (double)counters->requests);
    report_number(report, "event_ratio", ratio);
    report_number(report, "nulls_per_hub", mean.hub);
    report_number(report, "nulls_per_leaf", mean.leaf);
    report_line(report, "Null messages",
                report_format(report, "%s to a hub and %s to a leaf, on average",
                              value_figure(mean.hub, 3).text, value_figure(mean.leaf, 3).text),
                "%s", number_grouped(counters->nulls).text);
    if (counters->requests)
        report_line(report, "Requests", "for null messages", "%s",
                    number_grouped(counters->requests).text);
    report_line(report, "Useful messages", "events / (events + nulls)", "%.3f", ratio);
    return STATUS_OK;
}

static void describe_rollbacks(Report *report, const Counters *counters)
{
    double processed = (double)(counters->events + counters->undone);
    double ratio = (double)counters->rollbacks_busy / (double)counters->rollbacks_idle;
    report_number(report, "rollbacks_busy", (double)counters->rollbacks_busy);
    report_number(report, "rollbacks_idle", (double)counters->rollbacks_idle);
    report_number(report, "rollback_ratio", ratio);
    report_number(report, "anti_messages", (double)counters->anti_messages);
    report_number(report, "events_processed", processed);
    report_number(report, "efficiency", (double)counters->events / processed);
    report_line(report, "Busy rollbacks", "of LPs that had other events pending", "%s",
                number_grouped(counters->rollbacks_busy).text);
    report_line(report, "Idle rollbacks",
                report_format(report, "of LPs that had none; busy / idle is %s",
                              value_figure(ratio, 3).text),
                "%s", number_grouped(counters->rollbacks_idle).text);
    report_line(report, "Efficiency", "committed over processed events", "%s",
                value_share((double)counters->events / processed).text);
}

static void describe_totals(Job *job, const RunSpec *plan, const Outcome *outcome)
{
    Report *report = &job->report;
    int processes = job->engine->comm.size;
    double events = (double)outcome->counters.events;
    const char *digest = report_format(report, "%016" PRIx64, outcome->counters.digest);
    report->headline =
        report_format(report, "%s ran %s events on %d process%s in %s s, at %s events a second.",
                      protocols[plan->sync][1], number_grouped(outcome->counters.events).text,
                      processes, processes == 1 ? "" : "es", value_figure(outcome->seconds, 3).text,
                      value_figure(events / outcome->seconds, 3).text);
    report_text(report, "sync", protocols[plan->sync][0]);
    report_number(report, "processes", processes);
    report_number(report, "end", plan->end);
    report_number(report, "warmup", plan->warmup);
    report_number(report, "events", events);
    report_number(report, "windows", plan->sync == SYNC_YAWNS ? (double)outcome->windows : NAN);
    report_number(report, "seconds", outcome->seconds);
    report_number(report, "events_per_second", events / outcome->seconds);
    report_text(report, "digest", digest);
    describe_critical_path(report, outcome->work, outcome->critical_path);
    job->scenario.source = job->source;
    describe_scenario(report, &job->scenario);
    report_line(report, "Run", NULL, "to time %g%s, measured from time %g; digest %s", plan->end,
                outcome->windows
                    ? report_format(report, " in %s windows", number_grouped(outcome->windows).text)
                    : "",
                plan->warmup, digest);
}

/* Without windows, the figures are those of the whole run, and the rates are counts. */
static Status observe(Job *job, Sync sync, Outcome *outcome, Observed *observed)
{
    if (sync != SYNC_YAWNS)
        outcome->tally.sums[0] = (Sums){1, 1, 1, 1};
    TRY(observed_from(&job->pool, &outcome->tally, &job->scenario, observed));
    if (sync != SYNC_YAWNS)
        observed->figures.events = observed->figures.per_window = NAN;
    return STATUS_OK;
}

Status command_run(Job *job)
{
    Sync sync = (Sync)job->options.plan.sync;
    double *degree = NULL;
    Outcome outcome;
    Observed observed;
    TRY(job_read(job));
    TRY(job_map(job));
    if (sync_is_cmb(sync))
        TRY(hubleaf_degrees(&job->pool, &job->scenario, &degree));
    TRY(engine_load(job->engine, &job->scenario, &job->diag));
    graph_release(&job->pool, &job->scenario.network.graph);
    RunSpec plan = choose_plan(job);
    TRY(run_once(&job->pool, job, &plan, &outcome));
    TRY(observe(job, sync, &outcome, &observed));
    describe_figures(&job->report, &job->scenario, &observed.figures);
    if (degree)
        TRY(describe_nulls(job, degree, &outcome));
    if (sync == SYNC_TIMEWARP)
        describe_rollbacks(&job->report, &outcome.counters);
    describe_totals(job, &plan, &outcome);
    if (job->options.html.text && sync == SYNC_YAWNS) {
        TRY(plot_loads(&job->report, &job->scenario, &observed.figures));
        TRY(plot_spread(&job->report, &observed, NAN));
    }
    static const char *const repeated[] = {"parallelism_per_window", "parallelism_mean_load",
                                           "digest", NULL};
    return describe_lps(&job->report, &job->scenario, &observed.figures, job->options.top,
                        repeated);
}
