/* Choosing among ranks, protocols and tunings by running them. */
#include "study/model/layout_trials.h"

#include "simulators/host/machine.h"
#include "study/model/layout.h"

#include <string.h>

static const TurnsSpec for_protocols = {.fewest = 2, .most = 2, .budget = 30};
static const TurnsSpec for_tunings = {.fewest = 4, .most = 8, .precision = 0.04, .budget = 75};

/* A plan that is predicted below this is tried only if nothing else is. */
static const double hopeless = 0.25;
/* Against noise: no event becomes ten times as cheap. */
static const double least_inflation = -0.9;
/* Ties and random streams may move a count a little; more than this share is another model. */
static const double same_size = 0.1;

Status layout_trials_check_ranks(uint32_t ranks, Diag *diag)
{
    if (ranks <= machine_cores())
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "a trial of this simulator needs a core for each of its %u ranks, and there "
                      "are %u; lower --np, or let scale predict it",
                      ranks, machine_cores());
}

static bool is_wanted(const ModelSpec *spec, const Protocol *protocol)
{
    const Protocols *asked = &spec->scale.protocols;
    bool wanted = !asked->count;
    for (size_t i = 0; i < asked->count; i++)
        wanted = wanted || asked->item[i] == protocol;
    return wanted;
}

static void add_plan(Trials *trials, const ModelPlan *plan)
{
    size_t count = trials->count;
    trials_add(trials, plan);
    if (trials->count > count)
        trials->trial[count].may_fail = true;
}

typedef struct {
    ModelPlan item[TRIALS_MOST / 2];
    size_t count;
    Diag refusal; /* the first */
} Plans;

/* A model may lack reverse handlers, or a lookahead, or not divide by these ranks. */
static Status list_plan(Pool *pool, const ModelSpec *spec, const Recording *recording,
                        ModelPlan plan, Diag *diag, Plans *plans)
{
    if (plans->count == COUNT_OF(plans->item))
        return STATUS_OK;
    Status status = plans_adopt_layout(pool, spec, recording, diag, &plan);
    if (status == STATUS_OK)
        plans->item[plans->count++] = plan;
    if (status == STATUS_INPUT && !*plans->refusal.message)
        plans->refusal = *diag;
    return status == STATUS_INPUT ? STATUS_OK : status;
}

static Status list_plans(Pool *pool, const ModelSpec *spec, const Recording *recording,
                         uint32_t most, Diag *diag, Plans *plans)
{
    const Simulator *simulator = layout_simulator(&spec->scale.deployment.map, recording);
    for (uint32_t ranks = most; ranks > 1; ranks = 1U << (int)ceil(log2(ranks) - 1))
        for (const char *const *name = simulator->protocols; *name; name++) {
            ModelPlan plan = {.mapping.processors = ranks, .protocol = protocol_named(*name)};
            if (is_wanted(spec, plan.protocol))
                TRY(list_plan(pool, spec, recording, plan, diag, plans));
        }
    if (!plans->count && !*plans->refusal.message)
        return FAIL_INPUT(diag, "%s can run none of those plans; leave out --sync and --np",
                          simulator->title);
    if (!plans->count)
        return FAIL_INPUT(diag, "%s", plans->refusal.message);
    if (*plans->refusal.message)
        diag_warn(diag, "not every plan could be tried: %s", plans->refusal.message);
    return STATUS_OK;
}

static const Trial *fastest(const Trials *trials)
{
    const Trial *best = NULL;
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++)
        if (trial->turns && !trial->timed_out && (!best || trial->speedup > best->speedup))
            best = trial;
    return best;
}

static void add_tunings(Trials *trials, const ModelPlan *like)
{
    for (const Tuning *tuning = trials->simulator->tunings; tuning->protocol; tuning++) {
        ModelPlan plan = *like;
        plan.tuning = tuning;
        if (strcmp(tuning->protocol, plan.protocol->name) == 0)
            add_plan(trials, &plan);
    }
}

Status layout_trials_run(Pool *pool, const ModelSpec *spec, Recording *recording, uint32_t most,
                         Diag *diag, Trials **trials)
{
    Plans *plans;
    NEW(pool, plans, 1);
    TRY(layout_trials_check_ranks(most, diag));
    TRY(names_index(pool, &recording->scenario.network.names));
    TRY(list_plans(pool, spec, recording, most, diag, plans));
    const ModelPlan *best = plans->item;
    for (const ModelPlan *plan = best; plan < plans->item + plans->count; plan++)
        best = plan->outlook.speedup > best->outlook.speedup ? plan : best;
    TRY(trials_open(pool, spec, recording, best->outlook.speedup, diag, trials));
    for (const ModelPlan *plan = plans->item; plan < plans->item + plans->count; plan++)
        if (plan == best || plan->outlook.speedup > hopeless)
            add_plan(*trials, plan);
    TRY(trials_run(*trials, for_protocols, diag));
    if (fastest(*trials))
        add_tunings(*trials, &fastest(*trials)->plan);
    TRY(trials_run(*trials, for_tunings, diag));
    TRY(layout_trials_calibrate(*trials, diag));
    return trials_judge(*trials, diag);
}

static Status check_sizes(const Trials *trials, Diag *diag)
{
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++)
        if (trial->turns && fabs(trial->event_ratio - 1) > same_size)
            return FAIL_INPUT(diag,
                              "%s: had %.0f events on one rank and %.0f on %u, so those are runs "
                              "of two models; make its work independent of the ranks, and check "
                              "its reverse handlers",
                              trials->spec->command[0], trials->sequential.events,
                              trial->run->events, trial->plan.mapping.processors);
    return STATUS_OK;
}

/* The parallel time is close to linear in the inflation, so two ratings find it. */
Status layout_trials_calibrate(Trials *trials, Diag *diag)
{
    const Trial *trial = fastest(trials);
    MeasuredLevel *level = &trials->stretch->measured.level[BETWEEN_RANKS];
    Outlook at[2];
    TRY(check_sizes(trials, diag));
    if (!trial)
        return STATUS_OK;
    trials_share_costs(trials);
    *level = trials->simulator->costs.level[BETWEEN_RANKS];
    for (int inflation = 0; inflation < 2; inflation++) {
        level->inflation = inflation;
        TRY(plans_rate(trials->spec, trials->stretch, &trials->recording->scenario, &trial->plan,
                       diag, &at[inflation]));
    }
    double slope = 1 / at[1].speedup - 1 / at[0].speedup;
    level->inflation =
        slope > 0 ? greater((1 / trial->speedup - 1 / at[0].speedup) / slope, least_inflation) : 0;
    trials->recording->measured.level[BETWEEN_RANKS] = *level;
    return measured_write(trials->recording->directory, &trials->recording->measured, diag);
}

Status layout_trials_compare(const Trials *trials, uint32_t most, Diag *diag, CustomMapping *custom)
{
    SCRATCH(scratch);
    ModelSpec spec = *trials->spec;
    const Protocol *protocol =
        fastest(trials) ? fastest(trials)->plan.protocol : trials->trial->plan.protocol;
    ScaleSummary summary;
    *custom = (CustomMapping){0};
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++)
        if (trial->plan.protocol == protocol && trial->plan.outlook.speedup > custom->own) {
            custom->own = trial->plan.outlook.speedup;
            spec.scale.deployment.map.costs.warp = trial->plan.tuning->warp;
        }
    spec.scale.protocols = (Protocols){{protocol}, 1};
    TRY(plans_sweep(&scratch, &spec, trials->recording, "best,metis", most, false, diag, &summary));
    custom->processors = summary.peak->used;
    custom->speedup = summary.peak->outlook.speedup;
    return STATUS_OK;
}
