/* The report of a virtual-time profile. */
#include "report/lvt.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

#include <math.h>

void lvt_describe(Report *report, const LvtResult *result)
{
    const LvtSpec *spec = &result->lvt;
    const Profile *profile = &result->profile;
    bool conservative = spec->rule == RULE_CONSERVATIVE;
    report->headline = report_format(
        report, "Under the %s rule, utilisation is %.4f and the width of the profile is %s.",
        conservative ? "conservative" : "optimistic", profile->utilisation,
        value_figure(profile->width, 4).text);
    report_text(report, "rule", conservative ? "conservative" : "optimistic");
    report_number(report, "lps", result->scenario.lps);
    report_number(report, "steps", (double)spec->steps);
    report_number(report, "realisations", (double)spec->realisations);
    report_number(report, "q", conservative ? NAN : spec->q);
    report_number(report, "utilisation", profile->utilisation);
    report_number(report, "utilisation_interval_95", profile->utilisation_margin);
    report_number(report, "width", profile->width);
    report_number(report, "width_interval_95", profile->width_margin);
    report_flag(report, "width_still_growing", profile->still_growing);
    report_line(report, "Utilisation",
                conservative ? "the share of the LPs that may advance in a step"
                             : "the mean advance of local time in a step",
                "%.4f +/- %.4f", profile->utilisation, profile->utilisation_margin);
    report_line(report, "Width",
                profile->still_growing ? "the variance of the local times, which is still growing"
                                       : "the variance of the local times",
                "%s +/- %s", value_figure(profile->width, 4).text,
                value_figure(profile->width_margin, 2).text);
    report_break(report);
    report_line(report, "Graph", NULL, "%s: %s", result->scenario.source,
                describe_size(report, &result->scenario));
    report_line(report, "Read as", NULL, "%s", result->scenario.network.reading);
    report_line(report, "Measured", NULL,
                "over the second half of %s steps, in %s realisations, with 95%% intervals",
                number_grouped(spec->steps).text, number_grouped(spec->realisations).text);
}

void lvt_draw(Report *report, const Profile *profile)
{
    report_plot(report, &(Plot){"Utilisation",
                                report_format(report, "From a flat profile on, it settles at %.3f.",
                                              profile->utilisation),
                                "step",
                                "utilisation",
                                true,
                                false,
                                {{"utilisation", MARK_LINE, profile->points, profile->step,
                                  profile->utilisation_at, NULL}}});
    report_plot(
        report,
        &(Plot){"Width",
                report_format(report,
                              "It is %s half way along this axis, and %s at the end. One that "
                              "keeps growing means ever more memory.",
                              value_figure(profile->width_at[profile->points / 2], 3).text,
                              value_figure(profile->width_at[profile->points - 1], 3).text),
                "step",
                "variance of the local times",
                true,
                true,
                {{"width", MARK_LINE, profile->points, profile->step, profile->width_at, NULL}}});
}
