/* Programs get a sweep's report with the trials added. People get the trials first. */
#include "report/tune.h"

#include "report/parts/layout.h"
#include "report/parts/manifest.h"
#include "report/parts/trials.h"
#include "report/render/value.h"
#include "report/scale.h"

static Status describe_trials(Report *report, const TuneResult *result)
{
    const Trials *trials = result->trials;
    struct {
        double processors, predicted, observed, margin, same, chosen, oversubscribed;
        const char *partition, *sync, *options, *shown;
    } * rows;
    size_t count = 0;
    bool mixed = false;
    bool placing = trials->trial->plan.tuning;
    NEW(report->pool, rows, trials->count);
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
        if (trial->for_costs)
            continue;
        rows[count].processors = trial->plan.mapping.processors;
        rows[count].partition = trial->plan.mapping.name;
        rows[count].sync = trial->plan.protocol->name;
        rows[count].options = trial->plan.tuning ? trial->plan.tuning->options : "";
        rows[count].predicted = trial->predicted.speedup;
        rows[count].observed = trial->speedup;
        rows[count].margin = trial->margin;
        rows[count].same = !trial->differing;
        rows[count].chosen = trial == result->chosen;
        rows[count].oversubscribed = trial->oversubscribed;
        rows[count++].shown =
            report_format(report, "%s%s%s", trials_speedup_in_words(report, trial),
                          trial->oversubscribed ? ", by CPU time" : "",
                          trial == result->chosen ? ", chosen" : "");
        mixed = mixed || trial->plan.protocol != trials->trial->plan.protocol;
    }
    report_sheet(
        report,
        &(Sheet){
            "trials",
            report_format(report, "Speed-ups in trials of %s",
                          trials_stretch_in_words(report, trials)),
            count,
            {COLUMN("processors", "processors", AS_COUNT, rows, processors),
             COLUMN("sync", mixed ? "protocol" : NULL, AS_TEXT, rows, sync),
             COLUMN("partition", placing ? NULL : "partition", AS_TEXT, rows, partition),
             COLUMN(placing ? "options" : NULL, placing ? "options" : NULL, AS_TEXT, rows, options),
             COLUMN("predicted", "predicted", AS_REAL, rows, predicted),
             COLUMN("observed", NULL, AS_REAL, rows, observed),
             COLUMN("interval_95", NULL, AS_REAL, rows, margin),
             COLUMN("same_events", NULL, AS_FLAG, rows, same),
             COLUMN("oversubscribed", NULL, AS_FLAG, rows, oversubscribed),
             COLUMN("chosen", NULL, AS_FLAG, rows, chosen),
             COLUMN(NULL, "observed (95%)", AS_TEXT, rows, shown)}});
    return STATUS_OK;
}

static Status describe_choice(Report *report, const TuneResult *result)
{
    const Trial *chosen = result->chosen;
    if (!chosen) {
        report->headline =
            result->scale.capacity.memory > 0
                ? "Stay sequential: no plan that fits the memory ran even 5% faster than one "
                  "process."
                : "Stay sequential: no plan that was tried on this machine ran even 5% "
                  "faster than one process.";
        return STATUS_OK;
    }
    report->headline = report_format(
        report, "Run it on %u %ss: in trials that %s %s times as fast as one.%s",
        chosen->plan.mapping.processors, protocol_processor(chosen->plan.protocol),
        chosen->oversubscribed ? "would be about" : "was", value_figure(chosen->speedup, 3).text,
        trials_difference_in_words(result->trials, chosen));
    report_field(report, "observed", "speedup", (Value){.number = chosen->speedup});
    report_field(report, "interval_95", "speedup", (Value){.number = chosen->margin});
    report_line(report, "Observed", NULL, "%s, from %zu turns of %s",
                trials_speedup_in_words(report, chosen), chosen->turns,
                trials_stretch_in_words(report, result->trials));
    report_line(report, "Predicted", NULL, "%s for all that was recorded",
                value_figure(chosen->plan.outlook.speedup, 3).text);
    if (chosen->plan.tuning)
        layout_describe_trial(report, result->trials, chosen);
    else
        TRY(trials_describe_events(report, result->trials, chosen));
    trials_describe_start(report, result->trials, chosen);
    return STATUS_OK;
}

Status tune_describe(Report *report, const TuneResult *result)
{
    const char *headline = NULL;
    report_flag(report, "verified", result->trials);
    report_flag(report, "recording_reused", result->reused);
    if (result->trials) {
        TRY(describe_choice(report, result));
        headline = result->scale.capacity.runs > 0 ? NULL : report->headline;
    } else if (result->sequential_only) {
        report_line(report, "Not verified", NULL, "%s", result->sequential_only);
    }
    if (result->custom.processors > 0)
        layout_describe_custom(report, &result->custom);
    if (result->reused)
        report_line(report, "Recording", NULL, "the one of this command that was in %s already",
                    result->scale.recording->directory);
    manifest_describe_outputs(report, &result->outputs);
    report_break(report);
    if (result->trials)
        TRY(describe_trials(report, result));
    TRY(scale_describe(report, &result->scale));
    report->headline = headline
                           ? headline
                           : report_format(report, "%s%s", report->headline,
                                           result->sequential_only ? " This is not verified." : "");
    return STATUS_OK;
}
