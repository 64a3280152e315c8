/* Its options, its size, and what another mapping would add. */
#include "report/parts/layout.h"

#include "report/render/value.h"

void layout_describe_trial(Report *report, const Trials *trials, const Trial *trial)
{
    const ModelPlan *plan = &trial->plan;
    report_text(report, "options", plan->tuning->options);
    report_text(report, "sizing", plan->sizing);
    report_flag(report, "same_events", !trial->differing);
    report_line(report, "Protocol", NULL, "%s, with %s", plan->protocol->title,
                *plan->tuning->options ? plan->tuning->options : "its usual options");
    if (plan->sizing)
        report_line(report, "Size", NULL,
                    "the model would grow with the ranks, so they get %s, which keeps its LPs",
                    plan->sizing);
    if (!trial->differing)
        report_line(report, "Events", NULL, "as many as in the sequential run (%s)",
                    number_grouped((uint64_t)trial->run->events).text);
    else
        report_line(report, "Events", NULL,
                    "NOT THE SAME: %s, against %s. So the results will differ. %s",
                    number_grouped((uint64_t)trial->run->events).text,
                    number_grouped((uint64_t)trials->sequential.events).text,
                    trials->repeatable
                        ? "Look for a reverse handler that does not undo everything, or for state "
                          "that LPs share."
                        : "The model's sequential runs differ too; give it a fixed seed.");
}

void layout_describe_custom(Report *report, const CustomMapping *custom)
{
    report_field(report, "custom_mapping", "processors", (Value){.number = custom->processors});
    report_field(report, "custom_mapping", "speedup", (Value){.number = custom->speedup});
    report_field(report, "custom_mapping", "own_speedup", (Value){.number = custom->own});
    if (custom->speedup < SWEEP_WORTHWHILE * greater(custom->own, 1))
        report_line(report, "A custom mapping", NULL,
                    "would not gain 5%% over the model's own, or over one process");
    else
        report_line(
            report, "A custom mapping", NULL,
            "would give a predicted %s on %.0f ranks, against %s for the model's own. scale "
            "--partition best --write-partition FILE saves it, for the model to follow",
            value_figure(custom->speedup, 3).text, custom->processors,
            value_figure(custom->own, 3).text);
}

const char *layout_in_words(Report *report, const ModelPlan *plan)
{
    return report_format(
        report, "%s%s",
        plan->sizing ? report_format(report, ". %s keeps the model's size", plan->sizing) : "",
        plan->unrecorded
            ? report_format(report,
                            ". Of its LPs, %u had no event in the recording; if the model has "
                            "changed, record it again",
                            plan->unrecorded)
            : "");
}
