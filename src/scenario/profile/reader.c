/* The checks of a profile's names and numbers. */
#include "scenario/profile/reader.h"

#include "base/names_alike.h"

Status profile_reader_find(const ProfileReader *reader, const char *name, uint32_t *lp)
{
    const Names *names = &reader->scenario->network.names;
    *lp = scenario_find_lp(names, name);
    if (*lp == NONE && !*name)
        return FAIL_AT(reader->text, "this row names no LP; fill the name in, or remove the row");
    if (*lp != NONE || scenario_find_lp(&reader->scenario->dropped, name) != NONE)
        return STATUS_OK;
    return FAIL_AT(reader->text,
                   "the graph has no LP '%.80s'; profile this same model, by LP (in SST, "
                   "level=component), with the graph's names, such as '%.80s'",
                   name, names_suggest(names, name));
}

/* Within these limits no sum overflows, and no ratio of two sums does. */
Status profile_reader_check(const ProfileReader *reader, const char *what, const char *field,
                            double value)
{
    if (value == 0 || (value >= 1e-30 && value <= 1e30))
        return STATUS_OK;
    return FAIL_AT(reader->text, "the %s is '%.40s'; give 0, or a number from 1e-30 to 1e30", what,
                   field);
}
