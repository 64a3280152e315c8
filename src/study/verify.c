/* How long a verifying run lasts. Every run starts from the initial loads; the model only
 * advises on how much of it to discard. */
#include "study/verify.h"

#include "base/number.h"

#include <math.h>

/* Where loads drift, or chance decides which class the events end in, one run is one sample. */
enum { FEWEST_REPLICATIONS = TALLY_REPLICATIONS, FIRST_REPLICATIONS = 32 };

static const double most_replications = 1e5;
static const double first_events = 5e5;
static const double well_settled = 1e-3; /* the share of the events that are out of place */

typedef struct {
    Pool *pool;
    const VerifySpec *spec;
    Engine *engine;
    Diag *diag;
    Check *check;
    RunSpec run;
    Trajectory trajectory; /* {0} if the warm-up settles the loads */
    uint32_t replications;
    double step;  /* virtual time in which each event fires about once */
    double spent; /* events */
} Campaign;

static double events_until(const Campaign *campaign, double time)
{
    return time / campaign->step * (double)campaign->check->deployment.scenario.population;
}

static Status misplaced_at(const Campaign *campaign, double time, double *share)
{
    const Check *check = campaign->check;
    return validity_unsettled(&check->deployment.scenario, &check->prediction[MODEL_REFINED].steady,
                              time / campaign->step, share);
}

/* Doubles the warm-up until the loads have settled, while a run of twice that is affordable. */
static Status choose_warmup(Campaign *campaign, double *misplaced)
{
    const VerifySpec *spec = campaign->spec;
    double *warmup = &campaign->run.warmup;
    bool fixed = !isnan(*warmup) || !isnan(spec->run.end);
    if (isnan(*warmup))
        *warmup = fixed ? spec->run.end / 10 : 8 * campaign->step;
    for (;;) {
        TRY(misplaced_at(campaign, *warmup, misplaced));
        double next = events_until(campaign, 4 * *warmup) *
                      (campaign->replications > 1 ? FEWEST_REPLICATIONS : 1);
        if (fixed || !(*misplaced > well_settled) || next > spec->budget)
            return STATUS_OK;
        *warmup *= 2;
    }
}

static void choose_end(Campaign *campaign)
{
    RunSpec *run = &campaign->run;
    double budget = campaign->spec->budget;
    double span = lesser(first_events, budget) / campaign->replications / events_until(campaign, 1);
    double latest = engine_end_for(campaign->engine, SYNC_YAWNS, HUGE_VAL);
    if (isnan(run->end))
        run->end = run->warmup +
                   greater(greater(run->warmup, 16 * campaign->step), lesser(span, latest / 2));
    if (campaign->replications > 1)
        campaign->replications = (uint32_t)clamp(budget / events_until(campaign, run->end),
                                                 FEWEST_REPLICATIONS, FIRST_REPLICATIONS);
}

/* A run that cannot settle is repeated instead, and cut short enough for that if it may be. */
static void choose_replications(Campaign *campaign)
{
    const VerifySpec *spec = campaign->spec;
    RunSpec *run = &campaign->run;
    if (isnan(spec->run.end)) {
        double span = greater(spec->budget / (4 * FIRST_REPLICATIONS) / events_until(campaign, 1),
                              16 * campaign->step);
        run->end = lesser(run->end, span + (isnan(spec->run.warmup) ? 0 : run->warmup));
        run->warmup = isnan(spec->run.warmup) ? run->end / 10 : run->warmup;
    }
    campaign->replications = (uint32_t)clamp(spec->budget / events_until(campaign, run->end),
                                             campaign->replications > 1 ? FEWEST_REPLICATIONS : 1,
                                             2 * FEWEST_REPLICATIONS);
}

static Status follow_trajectory(Pool *pool, Campaign *campaign)
{
    Check *check = campaign->check;
    const RunSpec *run = &campaign->run;
    TRY(trajectory_follow(pool, &check->deployment.scenario,
                          &check->prediction[MODEL_REFINED].steady, TRAJECTORY_TO(run->end),
                          campaign->diag, &campaign->trajectory));
    TRY(check_follow(campaign->pool, &campaign->trajectory, (Stretch){run->warmup, run->end},
                     campaign->diag, check));
    if (check->finite && campaign->spec->predict.model == MODEL_REFINED)
        choose_replications(campaign);
    else if (!check->finite) /* and if it is made longer, it only gets closer */
        campaign->trajectory = (Trajectory){0};
    return STATUS_OK;
}

static Status measure(Campaign *campaign)
{
    SCRATCH(scratch);
    const Scenario *scenario = &campaign->check->deployment.scenario;
    bool pooling = campaign->replications > 1;
    Tally pooled;
    Outcome outcome;
    if (pooling)
        TRY(tally_open(&scratch, scenario->lps, true, &pooled));
    for (uint32_t i = 0; i < campaign->replications; i++) {
        SCRATCH(single);
        RunSpec run = campaign->run;
        bool last = i + 1 == campaign->replications;
        run.seed += campaign->replications - 1 - i; /* a log is of the last, and so of --seed */
        TRY(run_execute(pooling ? &single : &scratch, campaign->engine, &run,
                        last ? &campaign->spec->files : &(RunFiles){0}, campaign->diag, &outcome));
        campaign->spent += (double)outcome.counters.events;
        if (pooling)
            tally_pool(&pooled, &outcome.tally, 0, i, campaign->replications);
    }
    TRY(observed_from(campaign->pool, pooling ? &pooled : &outcome.tally, scenario,
                      &campaign->check->observed));
    return check_conclude(campaign->pool, campaign->trajectory.count ? &campaign->trajectory : NULL,
                          campaign->diag, campaign->check);
}

/* The widest interval, over what was asked for. */
static double looseness(const Campaign *campaign)
{
    const Observed *observed = &campaign->check->observed;
    double widest = greater(observed->events_margin / observed->figures.events,
                            observed->per_window_margin / observed->figures.per_window);
    return isnan(widest) ? 4 : widest / campaign->spec->precision;
}

/* Runs again, and for longer, while that is needed and the budget allows. An interval narrows
 * with the root of the length; half as much again makes one more try enough as a rule. */
static Status measure_enough(Campaign *campaign)
{
    const VerifySpec *spec = campaign->spec;
    RunSpec *run = &campaign->run;
    for (;;) {
        double before = campaign->spent;
        TRY(measure(campaign));
        double affordable = (spec->budget - campaign->spent) / (campaign->spent - before);
        bool single = campaign->replications == 1;
        bool drifting = single && check_drifts(campaign->check);
        bool decided = campaign->check->verdict.answer != ANSWER_UNDECIDED;
        if ((single && !isnan(spec->run.end)) || affordable < 1.5 ||
            campaign->replications >= most_replications ||
            (looseness(campaign) <= 1 && !drifting && decided))
            return STATUS_OK;
        double growth =
            lesser(greater(1.5 * pow(looseness(campaign), 2), drifting ? 4 : 2), affordable);
        double latest = engine_end_for(campaign->engine, SYNC_YAWNS, HUGE_VAL);
        if (!single)
            campaign->replications =
                (uint32_t)lesser(campaign->replications * growth, most_replications);
        else if (run->end >= latest)
            return STATUS_OK;
        else
            run->end = lesser(run->end * growth, latest);
        if (isnan(spec->run.warmup))
            run->warmup = greater(run->warmup, run->end / 10);
    }
}

static Basis basis_of(const Campaign *campaign)
{
    bool end_given = !isnan(campaign->spec->run.end);
    return (Basis){.runs = campaign->replications,
                   .processes = campaign->engine->comm.size,
                   .warmup = campaign->run.warmup,
                   .end = campaign->run.end,
                   .budget_ended =
                       looseness(campaign) > 1 && (!end_given || campaign->replications > 1),
                   .end_given = end_given,
                   .spent = campaign->spent};
}

Status verify_deployment(Pool *pool, const Deployment *deployment, const VerifySpec *spec,
                         Engine *engine, Diag *diag, Check *check)
{
    if (spec->run.sync != SYNC_YAWNS)
        return FAIL_INPUT(diag, "the prediction is of YAWNS windows, which other protocols do not "
                                "have; leave out --sync, or use the run command");
    TRY(check_begin(pool, deployment, &spec->predict, spec->tolerance, diag, check));
    const Scenario *scenario = &check->deployment.scenario;
    const Prediction *prediction = &check->prediction[MODEL_REFINED];
    Campaign campaign = {.pool = pool,
                         .spec = spec,
                         .engine = engine,
                         .diag = diag,
                         .check = check,
                         .run = spec->run,
                         .replications = prediction->steady.by_chance ? FIRST_REPLICATIONS : 1,
                         .step = (double)scenario->population * prediction->window_span /
                                 prediction->figures.events};
    campaign.run.by_batch = campaign.run.whole_windows = true;
    double misplaced;
    TRY(choose_warmup(&campaign, &misplaced));
    TRY(engine_load(engine, scenario, diag));
    choose_end(&campaign);
    SCRATCH(scratch);
    if (!(misplaced <= well_settled && campaign.run.warmup >= 8 * campaign.step) &&
        campaign.run.warmup < campaign.run.end)
        TRY(follow_trajectory(&scratch, &campaign));
    TRY(measure_enough(&campaign));
    check->basis = basis_of(&campaign);
    return STATUS_OK;
}

Status verify_study(Pool *pool, const VerifySpec *spec, Engine *engine, Diag *diag, Check *check)
{
    Deployment deployment;
    TRY(deployment_load(pool, &spec->deployment, diag, &deployment));
    return verify_deployment(pool, &deployment, spec, engine, diag, check);
}
