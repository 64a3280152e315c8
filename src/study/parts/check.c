/* Predicting before a measurement, and judging after it. */
#include "study/parts/check.h"

#include "base/number.h"

#include <math.h>

/* A stretch whose figures and loads are this close to the steady ones has settled. */
static const double settled_within = 0.01;

/* In the first hops the rates change within a window, which the prediction of a stretch smooths
 * over. Only a plain miss refutes it there. */
static const double rough_hops = 10;
static const double plain_miss = 0.25;

/* Batches of a settled run are independent. Their correlation is averaged over about `mean_load`
 * LPs, so its noise falls with the root of that. */
bool check_drifts(const Check *check)
{
    return check->observed.correlation > 0.15 + 0.4 / sqrt(check->observed.figures.mean_load);
}

Status check_begin(Pool *pool, const Deployment *deployment, const PredictSpec *spec,
                   double tolerance, Diag *diag, Check *check)
{
    PredictSpec judged = *spec;
    judged.model = spec->model == MODEL_BONNET ? MODEL_BONNET : MODEL_REFINED;
    PredictSpec other = {.model = judged.model == MODEL_BONNET ? MODEL_REFINED : MODEL_BONNET,
                         .solver = SOLVER_DIRECT,
                         .offset = NAN};
    *check = (Check){
        .deployment = *deployment, .model = judged.model, .tolerance = tolerance, .settled = true};
    Prediction *first = &check->prediction[judged.model];
    TRY(deployment_predict(pool, deployment, &judged, diag, first));
    TRY(predict_startup(&deployment->scenario, &judged, 0, diag, first));
    if (deployment->scenario.delay) /* Bonnet's model has one lookahead */
        return STATUS_OK;
    return predict(pool, &deployment->scenario, &other, &first->steady, diag,
                   &check->prediction[other.model]);
}

static bool is_like(const Figures *run, const Figures *steady, uint32_t lps)
{
    double misplaced = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        misplaced += fabs(run->lp_events[lp] - steady->lp_events[lp]) / (2 * steady->events);
    return misplaced <= settled_within &&
           fabs(run->events / steady->events - 1) <= settled_within &&
           fabs(run->per_window / steady->per_window - 1) <= settled_within;
}

Status check_follow(Pool *pool, const Trajectory *trajectory, Stretch stretch, Diag *diag,
                    Check *check)
{
    const Scenario *scenario = &check->deployment.scenario;
    const Prediction *steady = &check->prediction[MODEL_REFINED];
    check->finite = false;
    check->rough_until = rough_hops * trajectory->step;
    if (trajectory->settled && stretch.warmup >= trajectory->moment[trajectory->count - 1].time)
        return STATUS_OK;
    Status status = finite_predict(pool, scenario, steady, trajectory, stretch, diag, &check->run);
    if (status == STATUS_OK)
        check->finite = !is_like(&check->run.figures, &steady->figures, scenario->lps);
    /* A log may have events where none is due, which the steady state can judge as well. */
    return status == STATUS_INPUT ? STATUS_OK : status;
}

const Figures *check_predicted(const Check *check, Model model)
{
    return check->finite && model == MODEL_REFINED ? &check->run.figures
                                                   : &check->prediction[model].figures;
}

bool check_needs_replications(const Check *check)
{
    return check->finite || check->prediction[MODEL_REFINED].steady.by_chance;
}

static Standard standard_of(const Check *check)
{
    uint32_t runs = check->observed.replications;
    bool independent =
        runs >= TALLY_REPLICATIONS || !(check_needs_replications(check) || check_drifts(check));
    return (Standard){
        .tolerance = check->tolerance,
        .walkers = independent ? HUGE_VAL : (double)check->deployment.scenario.population * runs};
}

Status check_conclude(Pool *pool, const Trajectory *trajectory, Diag *diag, Check *check)
{
    const Observed *observed = &check->observed;
    if (trajectory)
        TRY(check_follow(pool, trajectory, (Stretch){greater(observed->from, 0), observed->to},
                         diag, check));
    TRY(verdict_reach(pool, observed, check_predicted(check, check->model),
                      check->deployment.scenario.lps, standard_of(check), &check->verdict));
    check->settled =
        !check->finite && (check->verdict.answer == ANSWER_AGREES || !check_drifts(check));
    return STATUS_OK;
}

static bool misses_plainly(const Figures *predicted, const Figures *seen)
{
    return fabs(predicted->events / seen->events - 1) > plain_miss ||
           fabs(predicted->per_window / seen->per_window - 1) > plain_miss;
}

Obstacle check_obstacle(const Check *check)
{
    if (!check->finite || check->verdict.answer == ANSWER_AGREES)
        return OBSTACLE_NONE;
    if (check->model != MODEL_REFINED)
        return OBSTACLE_STEADY_MODEL;
    if (check->basis.logs && check->observed.uneven)
        return OBSTACLE_UNEVEN_LOGS;
    if (check->verdict.answer == ANSWER_DISAGREES && check->observed.to < check->rough_until &&
        !misses_plainly(&check->run.figures, &check->observed.figures))
        return OBSTACLE_EARLY;
    return check->run.complete ? OBSTACLE_NONE : OBSTACLE_EXTRAPOLATED;
}

Answer check_answer(const Check *check)
{
    return check_obstacle(check) ? ANSWER_UNDECIDED : check->verdict.answer;
}

Finding check_finding(const Check *check)
{
    Answer answer = check_answer(check);
    if (!check->prediction[check->model].converged || answer == ANSWER_UNDECIDED)
        return FINDING_OPEN;
    return answer == ANSWER_AGREES ? FINDING_SOUND : FINDING_DISAGREES;
}
