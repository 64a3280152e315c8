/* The report of a run. */
#include "report/run.h"

#include "report/parts/cut.h"
#include "report/parts/describe.h"
#include "report/parts/plots.h"
#include "report/render/value.h"

#include <inttypes.h>
#include <math.h>

static const struct {
    const char *key, *title;
} protocols[] = {[SYNC_YAWNS] = {"yawns", "YAWNS"},
                 [SYNC_CMB] = {"cmb", "CMB"},
                 [SYNC_CMB_DEMAND] = {"cmb-demand", "Demand-driven CMB"},
                 [SYNC_TIMEWARP] = {"timewarp", "Time Warp"},
                 [SYNC_THREADS] = {"threads", "A shared schedule queue"}};

static void describe_nulls(Report *report, const Counters *counters, ClassEvents mean)
{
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

static void describe_migrations(Report *report, const RunResult *result)
{
    const RunSpec *run = &result->run;
    report_number(report, "rebalance", run->rebalance);
    report_number(report, "migration_cost", run->migration_cost);
    report_number(report, "migrations", (double)result->outcome.migrations);
    report_line(report, "Migrations",
                report_format(report, "moves of an LP, with the loads weighed every %s",
                              describe_time(report, &result->deployment.scenario, run->rebalance)),
                "%s", number_grouped(result->outcome.migrations).text);
}

static const char *describe_workers(Report *report, const RunResult *result)
{
    uint32_t threads = result->run.threads;
    int processes = result->processes;
    if (result->run.sync == SYNC_THREADS)
        return report_format(report, "%u thread%s", threads, threads == 1 ? "" : "s");
    return report_format(report, "%d process%s", processes, processes == 1 ? "" : "es");
}

static void describe_totals(Report *report, const RunResult *result)
{
    const RunSpec *run = &result->run;
    const Outcome *outcome = &result->outcome;
    double events = (double)outcome->counters.events;
    const char *digest = report_format(report, "%016" PRIx64, outcome->counters.digest);
    report->headline =
        report_format(report, "%s ran %s events on %s in %s s, at %s events a second.",
                      protocols[run->sync].title, number_grouped(outcome->counters.events).text,
                      describe_workers(report, result), value_figure(outcome->seconds, 3).text,
                      value_figure(events / outcome->seconds, 3).text);
    report_text(report, "sync", protocols[run->sync].key);
    report_number(report, "processes", result->processes);
    if (run->sync == SYNC_THREADS)
        report_number(report, "threads", run->threads);
    report_number(report, "end", run->end);
    report_number(report, "warmup", run->warmup);
    report_number(report, "events", events);
    report_number(report, "windows", sync_has_windows(run->sync) ? (double)outcome->windows : NAN);
    report_number(report, "seconds", outcome->seconds);
    report_number(report, "events_per_second", events / outcome->seconds);
    report_text(report, "digest", digest);
    describe_critical_path(report, outcome->work, outcome->critical_path);
    if (run->warmup > 0)
        report_line(report, "Critical path",
                    "of the whole run; --warmup 0 gives the bound that it sets on any protocol",
                    "%s of %s work", value_figure(outcome->critical_path, 3).text,
                    value_figure(outcome->work, 3).text);
    else
        describe_bound(report, outcome->work / outcome->critical_path, &result->observed.figures);
    cut_describe(report, &result->deployment.scenario);
    describe_scenario(report, &result->deployment.scenario);
    report_line(report, "Run", NULL, "to time %s%s, measured from time %s; digest %s",
                describe_time(report, &result->deployment.scenario, run->end),
                outcome->windows
                    ? report_format(report, " in %s windows", number_grouped(outcome->windows).text)
                    : "",
                describe_time(report, &result->deployment.scenario, run->warmup), digest);
}

Status run_describe(Report *report, const RunResult *result, uint64_t top)
{
    static const char *const repeated[] = {"parallelism_per_window", "parallelism_mean_load",
                                           "digest", NULL};
    const Scenario *scenario = &result->deployment.scenario;
    describe_figures(report, scenario, &result->observed.figures);
    if (sync_is_cmb(result->run.sync))
        describe_nulls(report, &result->outcome.counters, result->nulls);
    if (result->run.sync == SYNC_TIMEWARP)
        describe_rollbacks(report, &result->outcome.counters);
    if (result->run.rebalance > 0)
        describe_migrations(report, result);
    describe_totals(report, result);
    return describe_lps(report, scenario, &result->observed.figures, top, repeated);
}

Status run_draw(Report *report, const RunResult *result)
{
    if (result->run.sync != SYNC_YAWNS)
        return STATUS_OK;
    TRY(plot_loads(report, &result->deployment.scenario, &result->observed.figures));
    return plot_spread(report, &result->observed, NAN);
}
