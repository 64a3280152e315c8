/* Fields and lines for the link that sets the lookahead. */
#include "report/parts/cut.h"
#include "report/parts/describe.h"
#include "report/render/value.h"

#include <math.h>

static const char *link_name(Report *report, const Scenario *scenario, const Link *link)
{
    return report_format(report, "between %s and %s", describe_lp(report, scenario, link->source),
                         describe_lp(report, scenario, link->target));
}

void cut_describe(Report *report, const Scenario *mapped)
{
    const Link *link = mapped->binding;
    if (mapped->uncut)
        report_line(report, "Lookahead", NULL,
                    "none is needed: no link is cut, so there are no barriers");
    if (!link)
        return;
    report_field(report, "lookahead_link", "source",
                 (Value){.form = AS_TEXT, .text = scenario_name(mapped, link->source)});
    report_field(report, "lookahead_link", "target",
                 (Value){.form = AS_TEXT, .text = scenario_name(mapped, link->target)});
    report_line(report, "Lookahead",
                report_format(report, "set by the shortest link that is cut, %s",
                              link_name(report, mapped, link)),
                "%s", describe_time(report, mapped, link->delay));
}

void cut_describe_longer(Report *report, const Scenario *mapped, const Plan *longer)
{
    const Outlook *outlook = &longer->outlook;
    uint32_t processors = longer->mapping.processors;
    if (!mapped->binding)
        return;
    if (!processors) {
        report_line(report, "Next longer cut", NULL,
                    "none: the links up to about this length join all the LPs");
        return;
    }
    report_field(report, "next_cut", "lookahead", (Value){.number = outlook->lookahead});
    report_field(report, "next_cut", "processors", (Value){.number = processors});
    report_field(report, "next_cut", "speedup", (Value){.number = outlook->speedup});
    report_line(report, "Next longer cut", NULL,
                "%s would give a speed-up of %s, on %s processor%s",
                outlook->binding ? report_format(report, "a lookahead of %s, set by the link %s,",
                                                 describe_time(report, mapped, outlook->lookahead),
                                                 link_name(report, mapped, outlook->binding))
                                 : "cutting no link at all",
                value_figure(outlook->speedup, 3).text, number_grouped(processors).text,
                plural(processors));
}
