/* One plan in turns with the sequential run, beside a second that measures the costs. */
#include "study/verify_model.h"

#include "study/model/layout_trials.h"
#include "study/model/trial_costs.h"

#include <math.h>

/* Fewer turns can agree by chance. */
enum { FEWEST_TURNS = 4 };

Status verify_model_study(Pool *pool, const VerifyModelSpec *spec, Diag *diag,
                          VerifyModelResult *result)
{
    const ModelSpec *model = &spec->model;
    Recording *recording;
    ModelPlan plan;
    Trials *trials;
    TRY(plans_load(pool, model, diag, &recording));
    TRY(plans_choose(pool, model, recording, true, diag, &plan));
    if (plan.tuning)
        TRY(layout_trials_check_ranks(plan.mapping.processors, diag));
    TRY(plans_check_memory(model, recording, &plan, diag));
    TRY(allocation_check(plans_span(model, &plan), diag));
    TRY(trials_open(pool, model, recording, plan.outlook.speedup, diag, &trials));
    trials_add(trials, &plan);
    TRY(trials_add_for_costs(trials, &plan, diag));
    TRY(trials_judge(trials, diag));
    const Trial *trial = trials->trial;
    *result =
        (VerifyModelResult){.trials = trials,
                            .trial = trial,
                            .stated = trial->predicted.speedup,
                            .was_calibrated = recording->measured.level[trial->between].window > 0};
    TurnsSpec turns = {.fewest = FEWEST_TURNS,
                       .most = TRIAL_MOST_TURNS,
                       .precision = spec->precision,
                       .budget = spec->wall};
    TRY(trials_run(trials, turns, diag));
    if (trial->timed_out)
        return FAIL_INPUT(diag,
                          "%s: on %u ranks it took over ten times as long as on one, or hung; stay "
                          "sequential, or try another partition",
                          model->command[0], plan.mapping.processors);
    TRY(plan.tuning ? layout_trials_calibrate(trials, diag) : trial_costs_measure(trials, diag));
    TRY(trials_judge(trials, diag));
    result->costs = deployment_costs(&model->scale.deployment.map, recording, plan.protocol);
    result->agrees =
        fabs(result->stated - trial->speedup) <= trial->margin + spec->tolerance * trial->speedup;
    bool faithful = !trial->differing || trials_are_replications(trials, trial);
    result->finding =
        (result->agrees || !result->was_calibrated) && faithful ? FINDING_SOUND : FINDING_DISAGREES;
    return trials_close(trials, diag, &result->outputs);
}
