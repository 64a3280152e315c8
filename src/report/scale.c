/* The report of a sweep. */
#include "report/scale.h"

#include "report/parts/capacity.h"
#include "report/parts/costs.h"
#include "report/parts/cut.h"
#include "report/parts/describe.h"
#include "report/parts/finite.h"
#include "report/parts/loads.h"
#include "report/parts/nodes.h"
#include "report/parts/obstacles.h"
#include "report/parts/phases.h"
#include "report/parts/protocols.h"
#include "report/parts/rebalance.h"
#include "report/parts/recording.h"
#include "report/parts/rows.h"
#include "report/render/value.h"
#include "study/parts/candidates.h"

#include <string.h>

/* Beyond this, people get only the best of each protocol at each count. */
enum { MOST_MIXED_ROWS = 16 };

/* What programs see of the rows. */
static Sheet sheet_of(const ScaleRow *rows, size_t count)
{
    static const char *const repeated[] = {"time_unit", NULL};
    return (Sheet){
        "rows",
        NULL,
        count,
        {COLUMN("lookahead", NULL, AS_REAL, rows, outlook.lookahead),
         COLUMN("processors", NULL, AS_COUNT, rows, processors),
         COLUMN("partition", NULL, AS_TEXT, rows, partition),
         COLUMN("parallelism_per_window", NULL, AS_REAL, rows, outlook.figures.per_window),
         COLUMN("parallelism_mean_load", NULL, AS_REAL, rows, outlook.figures.mean_load),
         COLUMN("remote_fraction", NULL, AS_SHARE, rows, outlook.remote_fraction),
         COLUMN("speedup", NULL, AS_REAL, rows, outlook.speedup),
         COLUMN("efficiency", NULL, AS_SHARE, rows, efficiency),
         COLUMN("limit", NULL, AS_TEXT, rows, limit),
         COLUMN("processors_used", NULL, AS_COUNT, rows, used),
         COLUMN("windows", NULL, AS_COUNT, rows, outlook.windows),
         COLUMN("sync", NULL, AS_TEXT, rows, sync),
         COLUMN("null_messages_per_event", NULL, AS_REAL, rows, timing.nulls_per_event),
         COLUMN("event_efficiency", NULL, AS_SHARE, rows, timing.event_efficiency),
         COLUMN("rollbacks_per_event", NULL, AS_REAL, rows, timing.rollbacks_per_event),
         COLUMN("optimism", NULL, AS_REAL, rows, timing.optimism),
         COLUMN("optimism_adaptive", NULL, AS_FLAG, rows, adaptive),
         COLUMN("groups", NULL, AS_COUNT, rows, groups),
         COLUMN("chain", NULL, AS_COUNT, rows, timing.chain)},
        .with_fields = repeated};
}

/* They are newer than all else in CSV, so they come last. */
static void add_cluster_columns(Sheet *sheet, const ScaleResult *result, const ScaleRow *rows)
{
    const Column columns[] = {
        COLUMN("nodes", NULL, AS_COUNT, rows, nodes),
        COLUMN("remote_node_fraction", NULL, AS_SHARE, rows, outlook.remote_node_fraction)};
    sheet->after_fields = sheet_columns(sheet);
    memcpy(sheet->column + sheet->after_fields, columns, sizeof columns);
    capacity_add_columns(sheet, result, rows);
    rebalance_add_columns(sheet, result, rows);
}

/* Advice is to ask for the processors that the row uses. */
static void add_row_fields(Report *report, const ScaleResult *result, const char *group,
                           ScaleRow row)
{
    row.processors = row.used;
    row.efficiency = row.outlook.speedup / row.used;
    Sheet sheet = sheet_of(&row, 1);
    add_cluster_columns(&sheet, result, &row);
    report_row_fields(report, group, &sheet);
}

/* The scenario, with the lookahead that a row's partition gives it. */
static Scenario scenario_under(const Scenario *scenario, const ScaleRow *row)
{
    Scenario shown = *scenario;
    shown.binding = row ? row->outlook.binding : NULL;
    shown.uncut = scenario->network.links.timed && !shown.binding;
    shown.lookahead = shown.binding ? shown.binding->delay : scenario->lookahead;
    return shown;
}

static const char *reason_for(const ScaleResult *result, const ScaleRow *advice)
{
    if (strcmp(advice->partition, "tuned") == 0)
        return "processors: the fastest plan that was tried on this machine";
    if (result->capacity.runs > 0)
        return "processors for each run: all are then done soonest";
    return result->summaries->peak->too_large
               ? "processors: the fewest that give nine tenths of the best that fits"
               : "processors: the fewest that give nine tenths of the peak";
}

static void describe_advice(Report *report, const ScaleResult *result)
{
    const Scenario *scenario = &result->scenario;
    const ScaleSummary *summary = result->summaries;
    const ScaleRow *peak = summary->peak;
    const ScaleRow *advice = summary->recommended;
    ScaleRow alone = result->capacity.alone;
    alone.outlook.lookahead = summary->lookahead;
    const char *premise = result->count > 1
                              ? report_format(report, " at a lookahead of %s",
                                              describe_time(report, scenario, summary->lookahead))
                              : "";
    add_row_fields(report, result, "recommended", advice ? *advice : alone);
    add_row_fields(report, result, "peak", *peak);
    report_number(report, "break_even", summary->break_even);
    report->headline =
        advice
            ? report_format(report,
                            "Ask for %s processors%s%s%s%s, for a speed-up of %s (partition: %s).",
                            number_grouped((uint64_t)advice->used).text,
                            nodes_in_words(report, &result->costs, (uint32_t)advice->used),
                            protocols_are_compared(result) ? " under " : "",
                            protocols_are_compared(result) ? advice->protocol->title : "", premise,
                            value_figure(advice->outlook.speedup, 3).text, advice->partition)
            : report_format(report, "Stay sequential%s: none of these processor counts is %s.",
                            premise,
                            peak->too_large && peak->outlook.speedup > 1.005
                                ? "both faster than one and small enough for the memory"
                            : peak->outlook.speedup > 1.005 ? "even 5% faster than one"
                                                            : "faster than one");
    if (advice) {
        report_line(report, "Recommended", reason_for(result, advice), "%s",
                    number_grouped((uint64_t)advice->used).text);
        Scenario advised = scenario_under(scenario, advice);
        if (!advice->protocol->optimistic)
            cut_describe(report, &advised);
        if (advice->protocol == protocol_table)
            cut_describe_longer(report, &advised, &result->longer);
        if (!isnan(summary->break_even))
            report_line(report, "Break-even", "processors: the fewest that beat one", "%s",
                        number_grouped((uint64_t)summary->break_even).text);
    }
    capacity_describe(report, result);
    bool last = peak->used == summary->first[summary->count - 1].processors &&
                peak->used < scenario->lps && peak->outlook.limit != LIMIT_HOT_LP &&
                peak->outlook.limit != LIMIT_TIES;
    report_line(report, "Peak speed-up",
                report_format(report, "on %s processor%s%s%s (partition: %s)%s",
                              number_grouped((uint64_t)peak->used).text,
                              plural((uint64_t)peak->used),
                              protocols_are_compared(result) ? " under " : "",
                              protocols_are_compared(result) ? peak->protocol->title : "",
                              peak->partition, last && advice ? "; more may give more" : ""),
                "%s", value_figure(peak->outlook.speedup, 3).text);
    Scenario at_peak = scenario_under(scenario, peak);
    at_peak.mapping.name = peak->partition;
    report_text(report, "limit", peak->limit);
    describe_limit(report, &at_peak, &peak->outlook);
}

static const char *advice_in_brief(Report *report, Advice advice)
{
    return advice.processors < 2 ? "to stay sequential"
                                 : report_format(report, "%s processors, for %s",
                                                 number_grouped((uint64_t)advice.processors).text,
                                                 value_figure(advice.speedup, 3).text);
}

static void describe_sensitivity(Report *report, const ScaleResult *result)
{
    Advice advice[] = {sweep_advise(result->summaries, 1), sweep_advise(result->summaries, 3),
                       sweep_advise(result->summaries, 1.0 / 3)};
    bool robust =
        advice[1].processors == advice->processors && advice[2].processors == advice->processors;
    if (result->protocols.item[0]->model || result->capacity.runs > 0 ||
        result->capacity.alone.too_large)
        return;
    report_field(report, "sensitivity", "robust", (Value){.form = AS_FLAG, .number = robust});
    for (int i = 1; i <= 2; i++) {
        report_field(report, "sensitivity", i == 1 ? "dearer_processors" : "cheaper_processors",
                     (Value){.number = advice[i].processors});
        report_field(report, "sensitivity", i == 1 ? "dearer_speedup" : "cheaper_speedup",
                     (Value){.number = advice[i].speedup});
    }
    report_line(report, "If costs differ", NULL,
                "the advice%s %s. With messages and barriers three times as dear against an event, "
                "it is %s; three times as cheap, %s.",
                protocols_are_compared(result) ? " under YAWNS" : "", robust ? "holds" : "changes",
                advice_in_brief(report, advice[1]), advice_in_brief(report, advice[2]));
}

static void suggest_simulator(Report *report, const ScaleResult *result)
{
    const Simulator *writer =
        result->recording ? simulator_named(result->recording->trace.simulator) : NULL;
    if (writer && !result->simulator)
        report_line(report, "Simulator", NULL,
                    "these figures are not for %s's own protocol and costs; pass --simulator %s",
                    writer->title, writer->name);
}

static void describe_premises(Report *report, const ScaleResult *result)
{
    costs_add_fields(report, result);
    report_text(report, "simulator", result->simulator ? result->simulator->name : NULL);
    report_flag(report, "calibrated", result->calibrated);
    report_flag(report, "converged", result->converged);
    Scenario advised = scenario_under(&result->scenario, result->summaries->recommended);
    if (result->recording) {
        advised.network.reading = recording_describe_reading(report, result->recording, 0);
        describe_traced(report, &advised, NAN);
        recording_describe_sources(report, result->recording);
    } else {
        describe_scenario(report, &advised);
    }
    costs_describe(report, result);
    describe_sensitivity(report, result);
    if (result->scenario.edges > SEARCH_LARGE_EDGES)
        report_line(report, "Left out", NULL,
                    "on a graph this large, best does not start from metis or louvain%s; list them "
                    "in --partition to compare",
                    result->scenario.edges > CANDIDATES_METIS_EDGES
                        ? ", and the usual sweep has no row for metis"
                        : "");
    const Protocol *protocol =
        result->summaries->recommended ? result->summaries->recommended->protocol : protocol_table;
    if (protocol->model && !(protocol->by_rank && result->costs.rules.lazy_nulls))
        report_line(report, "Its own costs", NULL, "%s (%s)",
                    protocols_costs(report, protocol, &result->costs),
                    result->calibrated ? "as measured" : "measure them with --calibrate");
}

static void add_finite_columns(Sheet *sheet, const ScaleRow *rows)
{
    const Column columns[] = {
        COLUMN("parallelism_per_window", NULL, AS_REAL, rows, finite.figures.per_window),
        COLUMN("parallelism_mean_load", NULL, AS_REAL, rows, finite.figures.mean_load),
        COLUMN("events_per_window", NULL, AS_REAL, rows, finite.figures.events),
        COLUMN("remote_fraction", NULL, AS_SHARE, rows, finite.remote_fraction),
        COLUMN("speedup", NULL, AS_REAL, rows, finite.speedup)};
    const char *group = "finite_run";
    for (size_t i = 0, used = sheet_columns(sheet); i < COUNT_OF(columns); i++) {
        sheet->column[used + i] = columns[i];
        sheet->column[used + i].group = group;
    }
}

static Status describe_sweep(Report *report, const ScaleResult *result)
{
    const ScaleSummary *summaries = result->summaries;
    size_t count = result->count;
    Sheet rows = sheet_of(summaries->first, count * summaries->count);
    if (result->run_summaries)
        add_finite_columns(&rows, summaries->first);
    add_cluster_columns(&rows, result, summaries->first);
    loads_describe_guess(report, !result->recording && result->scenario.loads_guessed,
                         &result->scenario);
    describe_advice(report, result);
    suggest_simulator(report, result);
    report_sheet(report, &rows);
    if (result->tamed)
        report_number(report, "speedup_without_dominant_event", result->tamed->peak_speedup);
    TRY(obstacles_describe(report, result));
    TRY(phases_describe(report, result->recording, &result->phases));
    TRY(protocols_describe(report, result));
    if (result->protocols.count == 1 || count > 1 || summaries->count <= MOST_MIXED_ROWS)
        TRY(rows_describe(report, result));
    TRY(rebalance_describe(report, result));
    if (count > 1)
        report_sheet(
            report, &(Sheet){"lookaheads",
                             "By lookahead",
                             count,
                             {COLUMN("lookahead", "lookahead", AS_REAL, summaries, lookahead),
                              COLUMN("break_even", "break-even", AS_COUNT, summaries, break_even),
                              COLUMN("peak_speedup", "peak", AS_REAL, summaries, peak_speedup),
                              COLUMN("peak_processors", "on", AS_COUNT, summaries, peak_processors),
                              COLUMN("processors", "recommended", AS_COUNT, summaries, processors),
                              COLUMN("speedup", "speed-up", AS_REAL, summaries, speedup)}});
    describe_premises(report, result);
    return STATUS_OK;
}

/* People get the stretch of the run, if there is one; the keys keep to the steady state. */
Status scale_describe(Report *report, const ScaleResult *result)
{
    ScaleResult of_run = *result;
    Report *words;
    TRY(describe_sweep(report, result));
    if (!result->run_summaries)
        return STATUS_OK;
    NEW(report->pool, words, 1);
    words->pool = report->pool;
    of_run.summaries = result->run_summaries;
    TRY(describe_sweep(words, &of_run));
    report_reword(report, words);
    report->headline = report_format(
        report, "For a run %s: %s",
        finite_describe_stretch(report, &result->scenario, result->stretch), words->headline);
    report_field(report, "finite_run", "warmup", (Value){.number = result->stretch.warmup});
    report_field(report, "finite_run", "end", (Value){.number = result->stretch.end});
    const ScaleRow *advice = of_run.summaries->recommended;
    add_row_fields(report, result, "finite_run", advice ? *advice : result->capacity.alone);
    return STATUS_OK;
}
