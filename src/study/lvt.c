/* Running a virtual-time profile model on the user's graph. */
#include "study/lvt.h"

Status lvt_study(Pool *pool, const LvtStudySpec *spec, Diag *diag, LvtResult *result)
{
    InputSpec input = spec->input;
    input.scenario.dead_ends = DEAD_ENDS_SELF; /* no events move here, so none needs a restart */
    *result = (LvtResult){.lvt = spec->lvt};
    TRY(input_load(pool, &input, diag, &result->scenario, &(const Steady *){NULL}));
    return lvt_run(&result->scenario.network.graph, &spec->lvt, result->scenario.seed, diag,
                   &result->profile);
}
