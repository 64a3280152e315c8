/* How long a verifying run lasts. Every run starts from the initial loads; the model only
 * advises on how much of it to discard. */
#include "cli/steps.h"

#include "report/value.h"

enum { FEWEST_REPLICATIONS = 8, FIRST_REPLICATIONS = 32 };

static const double first_events = 5e5;
static const double well_settled = 1e-3; /* shares of the events that are out of place */
static const double barely_settled = 0.01;

typedef struct {
    Job *job;
    Check *check;
    RunSpec plan;
    uint32_t replications;
    double step;  /* virtual time in which each event fires about once */
    double spent; /* events */
} Campaign;

static double events_until(const Campaign *campaign, double time)
{
    return time / campaign->step * (double)campaign->job->scenario.population;
}

static Status misplaced_at(const Campaign *campaign, double time, double *share)
{
    return validity_unsettled(&campaign->job->scenario, campaign->job->steady,
                              time / campaign->step, share);
}

static Status choose_warmup(Campaign *campaign, double *misplaced)
{
    const Options *options = &campaign->job->options;
    double *warmup = &campaign->plan.warmup;
    bool fixed = !isnan(*warmup) || !isnan(options->plan.end);
    if (isnan(*warmup))
        *warmup = fixed ? options->plan.end / 10 : 8 * campaign->step;
    for (;;) {
        TRY(misplaced_at(campaign, *warmup, misplaced));
        double next = events_until(campaign, 4 * *warmup) *
                      (campaign->replications > 1 ? FEWEST_REPLICATIONS : 1);
        if (fixed || !(*misplaced > well_settled) || next > (double)options->budget)
            return STATUS_OK;
        *warmup *= 2;
    }
}

static Status measure(Campaign *campaign)
{
    SCRATCH(scratch);
    Job *job = campaign->job;
    Tally pooled;
    Outcome outcome;
    if (campaign->replications > 1)
        TRY(tally_open(&scratch, job->scenario.lps, true, &pooled));
    for (uint32_t i = 0; i < campaign->replications; i++) {
        SCRATCH(single);
        RunSpec plan = campaign->plan;
        plan.seed += campaign->replications - 1 - i; /* a log is of the last, and so of --seed */
        TRY(run_once(campaign->replications > 1 ? &single : &scratch, job, &plan, &outcome));
        campaign->spent += (double)outcome.counters.events;
        if (campaign->replications > 1)
            tally_pool(&pooled, &outcome.tally, 0, i, campaign->replications);
    }
    return observed_from(&job->pool, campaign->replications > 1 ? &pooled : &outcome.tally,
                         &job->scenario, &campaign->check->observed);
}

/* The widest interval, over what was asked for. */
static double looseness(const Campaign *campaign)
{
    const Observed *observed = &campaign->check->observed;
    double widest = greater(observed->events_margin / observed->figures.events,
                            observed->per_window_margin / observed->figures.per_window);
    return isnan(widest) ? 4 : widest / (campaign->job->options.precision / 100);
}

/* Runs again, and for longer, while that is needed and the budget allows. */
static Status measure_enough(Campaign *campaign)
{
    const Options *options = &campaign->job->options;
    for (;;) {
        double before = campaign->spent;
        TRY(measure(campaign));
        double affordable =
            ((double)options->budget - campaign->spent) / (campaign->spent - before);
        bool drifting = check_is_drifting(campaign->check);
        if (!isnan(options->plan.end) || affordable < 1.5 ||
            (looseness(campaign) <= 1 && !drifting))
            return STATUS_OK;
        double growth =
            lesser(greater(1.5 * pow(looseness(campaign), 2), drifting ? 4 : 2), affordable);
        double latest = engine_end_for(campaign->job->engine, SYNC_YAWNS, HUGE_VAL);
        if (campaign->replications > 1)
            campaign->replications = (uint32_t)lesser(campaign->replications * growth, 1e6);
        else if (campaign->plan.end >= latest)
            return STATUS_OK;
        else
            campaign->plan.end = lesser(campaign->plan.end * growth, latest);
        if (isnan(options->plan.warmup))
            campaign->plan.warmup = greater(campaign->plan.warmup, campaign->plan.end / 10);
    }
}

static Status conclude(const Campaign *campaign, double misplaced)
{
    Job *job = campaign->job;
    Check *check = campaign->check;
    const Sums *total = &check->observed.total;
    bool was_done = job->exit_status == EXIT_DONE;
    FORMAT(&job->pool, check->basis,
           "%s windows and %s events, in %u run%s on %d process%s from time %.6g to %.6g%s",
           number_grouped((uint64_t)total->windows).text,
           number_grouped((uint64_t)total->events).text, campaign->replications,
           plural(campaign->replications), job->engine->comm.size,
           job->engine->comm.size == 1 ? "" : "es", campaign->plan.warmup, campaign->plan.end,
           looseness(campaign) > 1 && isnan(job->options.plan.end)
               ? "; the budget ended before the intervals were narrow (see --budget)"
               : "");
    TRY(check_judge(job, check));
    if (!(misplaced <= barely_settled))
        TRY(misplaced_at(campaign, campaign->plan.warmup, &misplaced));
    check->settled =
        misplaced <= barely_settled && (check->verdict.agrees || !check_is_drifting(check));
    if (!(misplaced <= barely_settled))
        diag_warn(&job->diag,
                  "the graph mixes too slowly for this run to settle: after the warm-up, %s of the "
                  "events are not yet where they end up; raise --budget, or --end and --warmup",
                  isnan(misplaced) ? "many" : value_share(misplaced).text);
    if (!check->settled && !check->verdict.agrees && was_done)
        job->exit_status = EXIT_NOT_CONVERGED;
    return STATUS_OK;
}

Status check_by_run(Job *job, Check *check)
{
    const Prediction *prediction = &check->prediction[MODEL_REFINED];
    if (job->options.plan.sync != SYNC_YAWNS)
        return FAIL_INPUT(&job->diag, "the prediction is of YAWNS windows, which other protocols "
                                      "do not have; leave out --sync, or use the run command");
    Campaign campaign = {job,
                         check,
                         job->options.plan,
                         job->steady->by_chance ? FIRST_REPLICATIONS : 1,
                         (double)job->scenario.population * prediction->window_span /
                             prediction->figures.events,
                         0};
    campaign.plan.by_batch = campaign.plan.whole_windows = true;
    double misplaced;
    TRY(choose_warmup(&campaign, &misplaced));
    TRY(engine_load(job->engine, &job->scenario, &job->diag));
    double span = lesser(first_events, (double)job->options.budget) / campaign.replications /
                  events_until(&campaign, 1);
    if (isnan(campaign.plan.end))
        campaign.plan.end =
            campaign.plan.warmup +
            greater(greater(campaign.plan.warmup, 16 * campaign.step),
                    lesser(span, engine_end_for(job->engine, SYNC_YAWNS, HUGE_VAL) / 2));
    if (campaign.replications > 1)
        campaign.replications = (uint32_t)clamp((double)job->options.budget /
                                                    events_until(&campaign, campaign.plan.end),
                                                FEWEST_REPLICATIONS, FIRST_REPLICATIONS);
    TRY(measure_enough(&campaign));
    return conclude(&campaign, misplaced);
}
