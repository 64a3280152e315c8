/* The table of speed-ups. */
#include "report/parts/rows.h"

#include "report/parts/protocols.h"

Status rows_describe(Report *report, const ScaleResult *result)
{
    const Scenario *scenario = &result->scenario;
    const ScaleRow *rows = result->summaries->first;
    size_t count = result->count * result->summaries->count;
    struct {
        const char *processors, *lookahead, *detail;
    } * shown;
    NEW(report->pool, shown, count);
    for (size_t i = 0; i < count; i++) {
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
            "Speed-up by processor count and partition",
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
             COLUMN(NULL, sweep ? "detail" : NULL, AS_TEXT, shown, detail)}});
    return STATUS_OK;
}
