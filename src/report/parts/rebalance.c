/* The fastest row with rebalancing against the fastest without, at the first lookahead. */
#include "report/parts/rebalance.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

void rebalance_add_columns(Sheet *sheet, const ScaleResult *result, const ScaleRow *rows)
{
    size_t used = sheet_columns(sheet);
    if (result->rebalance != 0) {
        sheet->column[used++] = COLUMN("rebalance_period", NULL, AS_REAL, rows, rebalanced.period);
        sheet->column[used++] =
            COLUMN("rebalanced_speedup", NULL, AS_REAL, rows, rebalanced.speedup);
    }
    sheet->column[used] = COLUMN("migrations", NULL, AS_COUNT, rows, rebalanced.migrations);
}

/* The simulator that the user has, if it is known to keep each LP where it starts. */
static const Simulator *immobile_simulator(const ScaleResult *result)
{
    const Simulator *simulator = result->simulator;
    if (!simulator && result->recording)
        simulator = simulator_named(result->recording->trace.simulator);
    return simulator == &simulator_table[SIMULATOR_OWN] ? NULL : simulator;
}

static Status describe_rows(Report *report, const ScaleResult *result)
{
    const ScaleSummary *summary = result->summaries;
    struct {
        double used, fixed;
        const char *partition, *period;
        Rebalanced rebalanced;
    } * shown;
    size_t count = 0;
    NEW(report->pool, shown, summary->count);
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++) {
        if (isnan(row->rebalanced.period))
            continue;
        shown[count].used = row->used;
        shown[count].fixed = sweep_run_speedup(row);
        shown[count].partition = row->partition;
        shown[count].period = describe_time(report, &result->scenario, row->rebalanced.period);
        shown[count++].rebalanced = row->rebalanced;
    }
    report_sheet(report,
                 &(Sheet){NULL,
                          "Speed-up with rebalancing, under YAWNS",
                          count,
                          {COLUMN(NULL, "processors", AS_COUNT, shown, used),
                           COLUMN(NULL, "starting from", AS_TEXT, shown, partition),
                           COLUMN(NULL, "fixed", AS_REAL, shown, fixed),
                           COLUMN(NULL, "rebalanced", AS_REAL, shown, rebalanced.speedup),
                           COLUMN(NULL, "every", AS_TEXT, shown, period),
                           COLUMN(NULL, "migrations", AS_COUNT, shown, rebalanced.migrations)}});
    return STATUS_OK;
}

static void add_fields(Report *report, const ScaleResult *result, const ScaleRow *best,
                       double fixed, const char *advice)
{
    const char *group = "rebalancing";
    const struct {
        const char *key;
        double number;
    } numbers[] = {{"processors", best->used},
                   {"period", best->rebalanced.period},
                   {"migrations", best->rebalanced.migrations},
                   {"migration_cost", result->costs.migration},
                   {"speedup", best->rebalanced.speedup},
                   {"fixed_speedup", fixed},
                   {"gain", best->rebalanced.speedup / fixed}};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        report_field(report, group, numbers[i].key, (Value){.number = numbers[i].number});
    report_field(report, group, "partition", (Value){.form = AS_TEXT, .text = best->partition});
    report_field(report, group, "advice", (Value){.form = AS_TEXT, .text = advice});
}

static void advise(Report *report, const ScaleResult *result, const ScaleRow *best, double fixed)
{
    const Simulator *immobile = immobile_simulator(result);
    const Rebalanced *rebalanced = &best->rebalanced;
    double gain = rebalanced->speedup / fixed;
    bool pays = gain >= SWEEP_WORTHWHILE;
    const char *period = describe_time(report, &result->scenario, rebalanced->period);
    add_fields(report, result, best, fixed, !pays ? "fixed" : immobile ? "unable" : "rebalance");
    const char *verdict =
        !pays ? "A fixed plan is enough: rebalancing would not gain even 5%."
        : immobile
            ? report_format(report, "Keep to a fixed plan: %s cannot move LPs during a run.",
                            immobile->title)
            : report_format(report,
                            "If your simulator can move LPs, rebalancing every %s gives %s on %s "
                            "processors.",
                            period, value_figure(rebalanced->speedup, 3).text,
                            number_grouped((uint64_t)best->used).text);
    report->headline = report_format(report, "%s %s", report->headline, verdict);
    if (!(rebalanced->migrations > 0)) {
        report_line(report, "Rebalancing", NULL, "the fastest plan moves no LP, at %s a migration",
                    number_duration(result->costs.migration).text);
        return;
    }
    report_line(report, immobile ? "If LPs could move" : "Rebalancing", NULL,
                "a speed-up of %s, or %s times the best fixed plan here: every %s%s on %s "
                "processors, from %s, with %s migration%s at %s each",
                value_figure(rebalanced->speedup, 3).text, value_figure(gain, 3).text, period,
                result->rebalance > 0 ? "" : " (the best period that was tried)",
                number_grouped((uint64_t)best->used).text, best->partition,
                number_grouped((uint64_t)rebalanced->migrations).text,
                plural((uint64_t)rebalanced->migrations),
                number_duration(result->costs.migration).text);
}

Status rebalance_describe(Report *report, const ScaleResult *result)
{
    const ScaleSummary *summary = result->summaries;
    const ScaleRow *best = NULL;
    double fixed = 1;
    if (result->rebalance == 0)
        return STATUS_OK;
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++) {
        if (row->too_large)
            continue;
        fixed = greater(fixed, sweep_run_speedup(row));
        if (row->rebalanced.speedup > (best ? best->rebalanced.speedup : 0))
            best = row;
    }
    if (best) {
        advise(report, result, best, fixed);
        return describe_rows(report, result);
    }
    report_field(report, "rebalancing", "advice", (Value){.form = AS_TEXT, .text = "fixed"});
    report_line(report, "Rebalancing", NULL,
                "none of these plans has a barrier between processors, at which LPs could move");
    return STATUS_OK;
}
