/* Choosing a profile's reader, and adding up what it found. */
#include "scenario/profile/read.h"

#include "scenario/profile/rows.h"
#include "scenario/profile/sst.h"

static Status add_up(const ProfileReader *reader)
{
    WorkProfile *profile = reader->profile;
    const Scenario *scenario = reader->scenario;
    Text *text = reader->text;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        profile->idle += profile->work[lp] == 0;
        if (!reader->counted)
            profile->events[lp] = profile->work[lp];
        if (profile->work[lp] > 0 && profile->events[lp] == 0)
            return FAIL_INPUT(text->diag,
                              "%s: LP '%.80s' has work but no events; write the profile again",
                              text->name, scenario_name(scenario, lp));
    }
    if (profile->idle == scenario->lps)
        return FAIL_INPUT(text->diag,
                          "%s: gives no LP any work; profile a run that gets past its set-up, and "
                          "list each busy LP",
                          text->name);
    double calls = number_sum(profile->events, scenario->lps);
    double ticks = number_sum(profile->ticks, scenario->lps);
    double events = calls > ticks ? calls - ticks : ticks;
    profile->calls_per_event = calls / events;
    if (reader->counted && reader->timed)
        profile->mean_cost = number_sum(profile->work, scenario->lps) / events;
    return STATUS_OK;
}

Status profile_read(Scenario *scenario, const Setting *file, Dialect dialect, Diag *diag)
{
    SCRATCH(scratch);
    Pool *pool = scenario->pool;
    Text text;
    WorkProfile *profile;
    NEW(pool, profile, 1);
    NEW(pool, profile->work, scenario->lps);
    NEW(pool, profile->events, scenario->lps);
    NEW(pool, profile->ticks, scenario->lps);
    profile->path = file->text;
    TRY(names_index(pool, &scenario->network.names));
    TRY(diag_locate(diag, text_open_in(&scratch, file->text, dialect.encoding.text, diag, &text),
                    "%s", file->origin));
    TRY(text_require_text(&text));
    ProfileReader reader = {.scenario = scenario, .text = &text, .profile = profile};
    dialect.header = HEADER_AUTO; /* --header speaks of the graph */
    TRY(profile_sst_detect(&text) ? profile_sst_read(&reader)
                                  : profile_rows_read(&reader, dialect));
    scenario->profile = profile;
    return add_up(&reader);
}
