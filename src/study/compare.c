/* Judging a prediction by window logs. */
#include "study/compare.h"

#include "measure/log.h"

Status compare_study(Pool *pool, const CompareSpec *spec, Diag *diag, Check *check)
{
    Deployment deployment;
    if (!spec->log_count)
        return FAIL_INPUT(diag, "no log was given; write 'ephold-predict compare GRAPH LOG...'");
    if (spec->predict.model == MODEL_HUBLEAF)
        return FAIL_INPUT(diag, "--model hubleaf is for verify; use refined or bonnet here");
    TRY(deployment_load(pool, &spec->deployment, diag, &deployment));
    TRY(check_begin(pool, &deployment, &spec->predict, spec->tolerance, diag, check));
    check->basis = (Basis){.logs = spec->log_count, .warmup = spec->warmup};
    TRY(log_observe(pool, &check->deployment.scenario, spec->logs, spec->log_count, spec->warmup,
                    spec->deployment.input.scenario.read.dialect, diag, &check->observed));
    SCRATCH(scratch);
    Trajectory trajectory;
    if (!(check->observed.to > 0)) /* its clock does not start with the run */
        return check_conclude(pool, NULL, diag, check);
    TRY(trajectory_follow(&scratch, &check->deployment.scenario,
                          &check->prediction[MODEL_REFINED].steady,
                          TRAJECTORY_TO(check->observed.to), diag, &trajectory));
    return check_conclude(pool, &trajectory, diag, check);
}
