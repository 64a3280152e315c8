/* The table of protocols, and the lines beside it. */
#include "report/parts/protocols.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

static const char *bound_of(Report *report, const Scenario *scenario, const ScaleRow *row)
{
    if (row->bound == 0 && isnan(row->timing.optimism))
        return "none";
    return row->bound < 0
               ? "adaptive"
               : report_format(report, "%s",
                               times_show(&scenario->timebase,
                                          row->bound > 0 ? row->bound : row->timing.optimism, 3)
                                   .text);
}

const char *protocols_detail(Report *report, const Scenario *scenario, const ScaleRow *row)
{
    const Timing *timing = &row->timing;
    if (row->used < 2)
        return "";
    if (!isnan(timing->nulls_per_event))
        return report_format(report, "%s nulls an event",
                             value_figure(timing->nulls_per_event, 2).text);
    if (!isnan(timing->event_efficiency))
        return report_format(report, "%.0f%% kept, bound %s", 100 * timing->event_efficiency,
                             bound_of(report, scenario, row));
    if (!isnan(row->groups))
        return report_format(report, "%s groups", number_grouped((uint64_t)row->groups).text);
    return report_format(report, "%s events a window",
                         value_figure(row->outlook.figures.events, 2).text);
}

static void describe_optimism(Report *report, const ScaleResult *result, const ScaleSummary *own)
{
    const ScaleRow *peak = own->peak;
    bool several = false;
    for (const ScaleRow *row = own->first; row < own->first + own->count; row++)
        several = several || row->bound != peak->bound;
    if (!several || peak->used < 2)
        return;
    report_field(report, "best_optimism", "optimism", (Value){.number = peak->timing.optimism});
    report_field(report, "best_optimism", "adaptive",
                 (Value){.form = AS_FLAG, .number = peak->bound < 0});
    report_line(report, "Best optimism",
                report_format(report, "of the bounds tried, for a speed-up of %s under Time Warp",
                              value_figure(peak->outlook.speedup, 3).text),
                "%s", bound_of(report, &result->scenario, peak));
}

static void point_to_others(Report *report, const ScaleResult *result)
{
    Limit limit = result->summaries->peak->outlook.limit;
    const Simulator *simulator = result->simulator;
    if (simulator && simulator->protocols[1] && limit == LIMIT_FEW_EVENTS)
        report_line(report, "Other protocols", NULL,
                    "%s has %s too; compare the two with --sync %s,%s", simulator->title,
                    protocol_named(simulator->protocols[1])->title, simulator->protocols[0],
                    simulator->protocols[1]);
    if (!simulator && (limit == LIMIT_FEW_EVENTS || limit == LIMIT_TIES))
        report_line(report, "Other protocols", NULL, "%s; compare them with --sync all",
                    limit == LIMIT_TIES ? "Time Warp can cut a link of no delay"
                                        : "may do better where barriers are the limit");
}

/* A column for each protocol, with its best speed-up at each count. */
static Status describe_counts(Report *report, const ScaleResult *result)
{
    const ScaleSummary *all = result->summaries;
    double(*cell)[1 + MOST_PROTOCOLS];
    size_t counts = 0;
    NEW(report->pool, cell, all->count);
    Sheet sheet = {
        .title = "The best speed-up at each count",
        .column = {
            {.heading = "processors", .form = AS_COUNT, .first = cell, .stride = sizeof *cell}}};
    for (size_t p = 0; p < result->protocols.count; p++) {
        sheet.column[p + 1] = (Column){.heading = result->protocols.item[p]->name,
                                       .form = AS_REAL,
                                       .first = &cell[0][p + 1],
                                       .stride = sizeof *cell};
        for (const ScaleRow *row = all->first; row < all->first + all->count; row++) {
            size_t at = 0;
            if (row->protocol != result->protocols.item[p])
                continue;
            while (at < counts && cell[at][0] != row->processors)
                at++;
            counts += at == counts;
            cell[at][0] = row->processors;
            cell[at][p + 1] = greater(cell[at][p + 1], row->outlook.speedup);
        }
    }
    sheet.rows = counts;
    if (counts > 1)
        report_sheet(report, &sheet);
    return STATUS_OK;
}

const char *protocols_costs(Report *report, const Protocol *protocol, const Costs *costs)
{
    if (protocol->pooled)
        return report_format(
            report, "%s a round between threads, %s to take work and %s to hand an event over",
            number_duration(costs->thread_window).text, number_duration(costs->take).text,
            number_duration(costs->handover).text);
    if (protocol->optimistic)
        return report_format(
            report, "%s to save a state, %s to undo an event and %s a round of GVT",
            number_duration(costs->state).text, number_duration(costs->rollback).text,
            number_duration(cost_gvt_round(costs)).text);
    if (protocol->by_rank)
        return report_format(report, "%s a null message, as for any message",
                             number_duration(costs->message).text);
    return report_format(report, "%s a null message, or %s between processors",
                         number_duration(costs->null).text,
                         number_duration(costs->remote_null).text);
}

void protocols_describe_threads(Report *report, const Costs *costs)
{
    report_field(report, "thread_costs", "message", (Value){.number = costs->message});
    report_field(report, "thread_costs", "window", (Value){.number = costs->window});
    report_field(report, "thread_costs", "inflation", (Value){.number = costs->inflation});
    report_line(report, "Between threads", NULL,
                "%s a message and %s a barrier round, and events take %.2f times as long",
                number_duration(costs->message).text, number_duration(costs->window).text,
                1 + costs->inflation);
}

Status protocols_describe(Report *report, const ScaleResult *result)
{
    const ScaleSummary *all = result->summaries;
    size_t count = result->protocols.count;
    ScaleRow *best;
    const char **detail;
    if (count == 1 && result->protocols.item[0] == protocol_table) {
        point_to_others(report, result);
        return STATUS_OK;
    }
    NEW(report->pool, best, count);
    NEW(report->pool, detail, count);
    const ScaleRow *first = all->first;
    for (size_t p = 0; p < count; p++) {
        const ScaleRow *end = first;
        while (end < all->first + all->count && end->protocol == first->protocol)
            end++;
        ScaleSummary own = sweep_summarise(&result->scenario, first, (size_t)(end - first));
        best[p] = own.recommended ? *own.recommended : *own.peak;
        detail[p] = protocols_detail(report, &result->scenario, &best[p]);
        describe_optimism(report, result, &own);
        first = end;
    }
    report_sheet(report, &(Sheet){"protocols",
                                  count > 1 ? "The advice under each protocol" : NULL,
                                  count,
                                  {COLUMN("sync", "protocol", AS_TEXT, best, sync),
                                   COLUMN("processors", "processors", AS_COUNT, best, used),
                                   COLUMN("partition", "partition", AS_TEXT, best, partition),
                                   COLUMN("speedup", "speed-up", AS_REAL, best, outlook.speedup),
                                   COLUMN("limit", "limit", AS_TEXT, best, limit),
                                   ARRAY_COLUMN(NULL, "detail", AS_TEXT, detail)}});
    return count > 1 ? describe_counts(report, result) : STATUS_OK;
}

bool protocols_are_compared(const ScaleResult *result)
{
    return result->protocols.count > 1 || result->protocols.item[0] != protocol_table;
}
