/* The words for loads that are guessed, and for those that a profile measured. */
#include "report/parts/loads.h"

void loads_describe_guess(Report *report, bool guessed, const Scenario *scenario)
{
    report_flag(report, "loads_guessed", guessed);
    if (guessed)
        report_line(
            report, "Loads", NULL,
            "a guess, from the topology alone. Measure them with 'ephold-predict tune -- COMMAND', "
            "or pass %s as --profile FILE.",
            words_start(scenario->network.reading, "SST") ? "SST's own profile"
                                                          : "rows of lp,work");
}

void loads_describe_profile(Report *report, const Scenario *scenario)
{
    const WorkProfile *profile = scenario->profile;
    if (!profile)
        return;
    report_text(report, "profile", profile->path);
    report_number(report, "idle_lps", profile->idle);
    report_line(report, "Profile", NULL, "%s: %s; %s of the LPs %s idle", profile->path,
                profile->title, profile->idle ? number_grouped(profile->idle).text : "none",
                profile->idle > 1 ? "are" : "is");
}
