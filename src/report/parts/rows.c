/* The table of speed-ups. */
#include "report/parts/rows.h"

#include "report/parts/protocols.h"
#include "scenario/mapping.h"

#include <string.h>

static bool is_best(const ScaleRow *row)
{
    return strcmp(row->partition, "best") == 0;
}

/* A baseline teaches what planning gains where the advice is, and where it beats the plan. A plan
 * that leaves processors unused is there already, under fewer. */
static bool teaches(const ScaleResult *result, const ScaleSummary *summary, const ScaleRow *row)
{
    const ScaleRow *advice = summary->recommended ? summary->recommended : summary->peak;
    if (row == advice || row == summary->peak)
        return true;
    for (const ScaleRow *best = summary->first; best < summary->first + summary->count; best++) {
        if (!is_best(best) || best->protocol != row->protocol || best->bound != row->bound)
            continue;
        if (is_best(row) && best < row && best->used == row->used &&
            best->outlook.speedup == row->outlook.speedup)
            return false;
        if (!is_best(row) && !result->partitions_chosen && best->processors == row->processors &&
            row->processors != advice->processors &&
            row->outlook.speedup <= best->outlook.speedup &&
            partition_named(row->partition) != PARTITION_FILE)
            return false;
    }
    return true;
}

Status rows_describe(Report *report, const ScaleResult *result)
{
    const Scenario *scenario = &result->scenario;
    const ScaleRow *rows = result->summaries->first;
    size_t count = result->count * result->summaries->count;
    struct {
        const char *processors, *lookahead, *detail;
    } * shown;
    uint32_t *kept;
    size_t kept_count = 0;
    NEW(report->pool, shown, count);
    NEW(report->pool, kept, count);
    for (size_t i = 0; i < count; i++) {
        if (teaches(result, &result->summaries[i / result->summaries->count], &rows[i]))
            kept[kept_count++] = (uint32_t)i;
        double lookahead = rows[i].outlook.lookahead;
        shown[i].detail = protocols_detail(report, scenario, &rows[i]);
        shown[i].lookahead =
            isnan(lookahead)
                ? rows[i].protocol->optimistic ? "" : "no cut"
                : report_format(report, "%s", times_show(&scenario->timebase, lookahead, 4).text);
        shown[i].processors = report_format(
            report, "%s%s%s",
            rows[i].used < rows[i].processors ? number_grouped((uint64_t)rows[i].used).text : "",
            rows[i].used < rows[i].processors ? " of " : "",
            number_grouped((uint64_t)rows[i].processors).text);
    }
    bool sweep = protocols_are_compared(result);
    bool lookaheads = result->count > 1 || (scenario->network.links.timed && !sweep);
    report_sheet(
        report,
        &(Sheet){
            NULL,
            kept_count < count ? "Speed-up by processor count and partition (--csv has every row)"
                               : "Speed-up by processor count and partition",
            count,
            {COLUMN(NULL, sweep ? "protocol" : NULL, AS_TEXT, rows, sync),
             COLUMN(NULL, "processors", AS_TEXT, shown, processors),
             COLUMN(NULL, result->costs.node.cores ? "nodes" : NULL, AS_COUNT, rows, nodes),
             COLUMN(NULL, "partition", AS_TEXT, rows, partition),
             COLUMN(NULL, lookaheads ? "lookahead" : NULL, AS_TEXT, shown, lookahead),
             COLUMN(NULL, sweep ? NULL : "per-window", AS_REAL, rows, outlook.figures.per_window),
             COLUMN(NULL, sweep ? NULL : "remote", AS_SHARE, rows, outlook.remote_fraction),
             COLUMN(NULL, "speed-up", AS_REAL, rows, outlook.speedup),
             COLUMN(NULL, lookaheads || sweep ? NULL : "efficiency", AS_SHARE, rows, efficiency),
             COLUMN(NULL, sweep ? NULL : "limit", AS_TEXT, rows, limit),
             COLUMN(NULL, sweep ? "detail" : NULL, AS_TEXT, shown, detail)},
            .top = kept,
            .top_count = kept_count});
    return STATUS_OK;
}
