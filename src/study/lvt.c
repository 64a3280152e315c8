/* Running a virtual-time profile model on the user's graph. */
#include "study/lvt.h"

Status profile_study(Pool *pool, const ProfileSpec *spec, Diag *diag, ProfileStudy *result)
{
    InputSpec input = spec->input;
    input.scenario.dead_ends = DEAD_ENDS_SELF; /* no events move here, so none needs a restart */
    *result = (ProfileStudy){.lvt = spec->lvt};
    TRY(input_load(pool, &input, diag, &result->scenario));
    return lvt_run(&result->scenario.network.graph, &spec->lvt, result->scenario.seed, diag,
                   &result->profile);
}
