/* Fields and lines for a sweep's costs. */
#include "report/parts/costs.h"

#include "report/parts/nodes.h"
#include "report/parts/protocols.h"

#include <string.h>

static const char *cost_source(const ScaleResult *result, bool assumed)
{
    if (result->measured && result->simulator && result->simulator->read_meters)
        return assumed ? "a default" : "yours";
    return result->calibrated && (assumed || !result->measured) ? "measured"
           : assumed                                            ? "a default"
                                                                : "yours";
}

void costs_add_fields(Report *report, const ScaleResult *result)
{
    report_number(report, "event_cost", result->costs.event);
    report_number(report, "message_cost", result->costs.message);
    report_number(report, "window_cost", result->costs.window);
    report_number(report, "null_cost", result->costs.null);
    report_number(report, "remote_null_cost", result->costs.remote_null);
    report_number(report, "visit_cost", result->costs.visit);
    report_number(report, "poll_cost", result->costs.poll);
    report_number(report, "thread_window_cost", result->costs.thread_window);
    report_number(report, "take_cost", result->costs.take);
    report_number(report, "handover_cost", result->costs.handover);
    report_number(report, "state_cost", result->costs.state);
    report_number(report, "queue_cost", result->costs.queue);
    report_number(report, "rollback_cost", result->costs.rollback);
    report_number(report, "gvt_cost", cost_gvt_round(&result->costs));
}

static void describe_spread(Report *report, const ScaleResult *result)
{
    const char *list = "";
    if (!result->calibrated || result->measured)
        return;
    for (size_t i = 0; i < CALIBRATED_COSTS; i++) {
        const char *key = calibrated_costs[i].key;
        if (isnan(result->spread[i]))
            continue;
        report_field(report, "cost_spread", key, (Value){.number = result->spread[i]});
        list = report_format(report, "%s%s%.*s %s", list, *list ? ", " : "",
                             (int)(strlen(key) - strlen("_cost")), key,
                             number_duration(result->spread[i]).text);
    }
    report_line(report, "Their spread", NULL, "either way, over three turns: %s", list);
}

void costs_describe(Report *report, const ScaleResult *result)
{
    bool recorded =
        result->recording && recording_event_cost(result->recording) == result->costs.event;
    bool profiled =
        result->scenario.profile && result->scenario.profile->mean_cost == result->costs.event;
    const Assumed *assumed = &result->assumed;
    report_line(report, "Costs", NULL, "%s an event (%s), %s a message (%s) and %s a %s (%s)%s%s",
                number_duration(result->costs.event).text,
                recorded   ? result->recording->measured.plain_share > 0 ? "a plain run's mean"
                                                                         : "the trace's mean"
                : profiled ? "the profile's mean"
                : assumed->event ? "a default"
                                 : "yours",
                number_duration(result->costs.message).text, cost_source(result, assumed->message),
                number_duration(result->costs.window).text, cost_window_name(&result->costs),
                cost_source(result, assumed->window),
                assumed->event && !recorded && !profiled ? "; set the first with --event-cost" : "",
                !result->calibrated && (assumed->message || assumed->window)
                    ? result->recording && result->recording->manifest
                          ? "; verify measures the last two"
                          : "; --calibrate measures the last two"
                    : "");
    describe_spread(report, result);
    nodes_describe_costs(report, result);
    report_number(report, "inflation", result->costs.inflation);
    if (result->measured)
        report_line(report, "Calibrated", NULL,
                    "by trials in the simulator itself, where events took %.2f times as long as in "
                    "one process",
                    1 + result->costs.inflation);
    if (result->thread_costs.event > 0)
        protocols_describe_threads(report, &result->thread_costs);
}
