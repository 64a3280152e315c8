/* The report of verify DIR. */
#include "report/verify_model.h"

#include "report/parts/layout.h"
#include "report/parts/manifest.h"
#include "report/parts/nodes.h"
#include "report/parts/trials.h"
#include "report/render/value.h"

#include <math.h>

static void describe_fields(Report *report, const VerifyModelResult *result)
{
    const Trials *trials = result->trials;
    const Trial *trial = result->trial;
    double turns = (double)trial->turns;
    const struct {
        const char *group, *key;
        double number;
    } numbers[] = {{"predicted", "speedup", result->stated},
                   {"predicted", "windows", trial->predicted.windows},
                   {"predicted", "speedup_calibrated", trial->predicted.speedup},
                   {"predicted", "whole_run_speedup", trial->plan.outlook.speedup},
                   {"observed", "speedup", trial->speedup},
                   {"observed", "events", trial->run->events},
                   {"observed", "windows", trial->run->rounds > 0 ? trial->run->windows : NAN},
                   {"observed", "messages", trial->run->messages},
                   {"observed", "null_messages", trial->run->null_messages},
                   {"observed", "peak_bytes", trial->run->peak_bytes},
                   {"interval_95", "speedup", trial->margin},
                   {"sequential", "events", trials->sequential.events},
                   {"sequential", "seconds", number_sum(trial->sequential, trial->turns) / turns},
                   {NULL, "processors", trial->plan.mapping.processors},
                   {NULL, "turns", turns},
                   {NULL, "message_cost", result->costs.message},
                   {NULL, "window_cost", result->costs.window},
                   {NULL, "inflation", result->costs.inflation}};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        report_field(report, numbers[i].group, numbers[i].key,
                     (Value){.number = numbers[i].number});
    if (result->costs.node.cores) {
        report_field(report, NULL, "nodes",
                     (Value){.number = cost_nodes(&result->costs, trial->plan.mapping.processors)});
        report_field(report, NULL, "node_message_cost",
                     (Value){.number = result->costs.node.message});
        report_field(report, NULL, "node_window_cost",
                     (Value){.number = result->costs.node.window});
    }
    report_sheet(report,
                 &(Sheet){"runs",
                          NULL,
                          trial->turns,
                          {ARRAY_COLUMN("sequential_seconds", NULL, AS_REAL, trial->sequential),
                           COLUMN("parallel_seconds", NULL, AS_REAL, trial->run, seconds),
                           COLUMN("work_seconds", NULL, AS_REAL, trial->run, work)}});
    report_text(report, "simulator", trials->simulator->name);
    report_text(report, "partition", trial->plan.mapping.name);
    report_text(report, "sync", trial->plan.protocol->name);
    report_flag(report, "oversubscribed", trial->oversubscribed);
    report_flag(report, "agrees", result->agrees);
}

Status verify_model_describe(Report *report, const VerifyModelResult *result)
{
    const Trials *trials = result->trials;
    const Trial *trial = result->trial;
    const Costs *costs = &result->costs;
    describe_fields(report, result);
    report->headline = report_format(
        report, "On %u %ss%s (partition: %s) the model %s %s times as fast as on one%s.%s",
        trial->plan.mapping.processors, protocol_processor(trial->plan.protocol),
        nodes_in_words(report, costs, trial->plan.mapping.processors), trial->plan.mapping.name,
        trial->oversubscribed ? "would run about" : "ran", value_figure(trial->speedup, 3).text,
        result->agrees ? ", as predicted"
                       : report_format(report, ", and not the %s that was predicted",
                                       value_figure(result->stated, 3).text),
        trials_difference_in_words(trials, trial));
    report_line(report, trial->oversubscribed ? "Estimated" : "Observed", NULL,
                "%s, from %zu turns of %s%s", trials_speedup_in_words(report, trial), trial->turns,
                trials_stretch_in_words(report, trials),
                trial->oversubscribed
                    ? ". There are more ranks than cores, so this is from their CPU time in each "
                      "window, with the modelled cost of messages and barriers"
                    : "");
    report_line(report, "Predicted", NULL,
                "%s for that stretch, at %s. At the costs that are known now it is %s, and %s for "
                "all that was recorded",
                value_figure(result->stated, 3).text,
                result->was_calibrated ? "the costs of an earlier trial" : "the usual costs",
                value_figure(trial->predicted.speedup, 3).text,
                value_figure(trial->plan.outlook.speedup, 3).text);
    if (trial->plan.tuning)
        layout_describe_trial(report, trials, trial);
    else
        TRY(trials_describe_events(report, trials, trial));
    if (trial->run->rounds > 0)
        report_line(report, "Windows", NULL, "%s, against %s predicted",
                    number_grouped((uint64_t)trial->run->windows).text,
                    number_grouped((uint64_t)trial->predicted.windows).text);
    if (trial->plan.tuning)
        report_line(report, "Costs", NULL,
                    "at the usual ones, the trial ran as if events took %.2f times as long as in "
                    "one process. scale now goes by that",
                    1 + costs->inflation);
    else if (!trial->oversubscribed && (trial->between != BETWEEN_NODES || costs->node.cores > 1))
        report_line(report, "Costs", NULL,
                    "%s a message and %s a %s, and events take %.2f times as long "
                    "as in one process. scale now goes by these",
                    number_duration(costs->message).text, number_duration(costs->window).text,
                    cost_window_name(costs), 1 + costs->inflation);
    if (trials->recording->measured.level[BETWEEN_NODES].window > 0 && costs->node.cores)
        report_line(report, "Network", NULL,
                    "%s a message and %s a %s between nodes. scale --nodes now goes by these",
                    number_duration(costs->node.message).text,
                    number_duration(costs->node.window).text, cost_window_name(costs));
    trials_describe_start(report, trials, trial);
    manifest_describe_outputs(report, &result->outputs);
    return STATUS_OK;
}
