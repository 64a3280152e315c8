/* Running scale-free graphs, to judge the closed form. */
#include "study/verify_hubleaf.h"

#include "graph/generate.h"
#include "scenario/build.h"

#include <math.h>

static void set_figures(double *figures, double parallelism, const ClassEvents *events)
{
    figures[LAW_PARALLELISM] = parallelism;
    figures[LAW_LEAF] = events->leaf;
    figures[LAW_HUB] = events->hub;
    figures[LAW_LARGEST_HUB] = events->largest_hub;
}

/* The largest of noisy loads is too large, so this divides by the load of an LP that is chosen
 * without looking at the run. */
static double unbiased_parallelism(const Scenario *scenario, const Check *check)
{
    const double *events = check->observed.figures.lp_events;
    uint32_t busiest = check->prediction[MODEL_REFINED].figures.busiest_processor;
    double work = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        work += events[lp] * scenario->grain[lp];
    return work / (events[busiest] * scenario->grain[busiest]);
}

/* The trial's law is set. */
static Status run_trial(const Deployment *deployment, const double *degree, const VerifySpec *spec,
                        Engine *engine, Diag *diag, LawTrial *trial)
{
    SCRATCH(scratch);
    uint32_t lps = deployment->scenario.lps;
    HubLeaf closed;
    Check check;
    ClassEvents seen;
    TRY(hubleaf_predict(&trial->law, &deployment->scenario, &spec->predict, diag, &closed));
    TRY(verify_deployment(&scratch, deployment, spec, engine, diag, &check));
    TRY(hubleaf_classes(degree, check.observed.figures.lp_events, lps, trial->law.hub_fraction,
                        &seen));
    set_figures(trial->predicted, closed.parallelism, &closed.events);
    set_figures(trial->observed, check.observed.figures.mean_load, &seen);
    trial->full_error = error_percent(check.prediction[MODEL_REFINED].figures.mean_load,
                                      trial->observed[LAW_PARALLELISM]);
    trial->max_degree = closed.max_degree;
    trial->actual_max_degree = degree[number_argmax(degree, lps)];
    trial->band = closed.band;
    trial->unbiased = unbiased_parallelism(&deployment->scenario, &check);
    trial->steady = check.settled ? NAN : check.prediction[MODEL_REFINED].figures.mean_load;
    trial->margin = check.observed.mean_load_margin;
    for (LawFigure i = 0; i < LAW_FIGURES; i++)
        trial->error[i] = error_percent(trial->predicted[i], trial->observed[i]);
    return STATUS_OK;
}

static bool meets(double figure, double margin, double low, double high, double tolerance)
{
    double miss = fabs(clamp(figure, low, high) - figure);
    return isfinite(figure) && miss <= tolerance * figure + (isnan(margin) ? 0 : margin);
}

/* Sets whether a parallelism fits the law's band and the real hubs, as far as those are known. */
static bool fits(const LawCheck *check, double figure, double margin, LawTrial *trial)
{
    const Band *law = &trial->accepted;
    double hubs = trial->band.median;
    trial->fits_law = trial->fits_hubs = NAN;
    if (!isnan(law->median))
        trial->fits_law = meets(figure, margin, law->low, law->high, check->tolerance);
    if (check->reading)
        trial->fits_hubs = meets(figure, margin, hubs, hubs, check->tolerance);
    return trial->fits_law != 0 && trial->fits_hubs != 0;
}

/* A stated law is judged by its band, which the trials widen so as to share the false alarms
 * (Bonferroni). The user's graph is judged by its real hubs. */
static Status judge(const LawCheck *check, LawTrial *trial)
{
    trial->accepted = (Band){NAN, NAN, NAN};
    if (check->graph.quality == FIT_NONE)
        TRY(hubleaf_band(&trial->law, LAW_FALSE_ALARMS / (double)check->count, &trial->accepted));
    if (check->reading)
        trial->band = check->graph.real_hubs;
    LawTrial settled = *trial;
    trial->agrees = fits(check, trial->unbiased, trial->margin, trial);
    trial->undecided = trial->agrees == 0 && fits(check, trial->steady, 0, &settled);
    return STATUS_OK;
}

static Status try_law(const VerifySpec *spec, Engine *engine, Diag *diag, LawTrial *trial)
{
    SCRATCH(scratch);
    const ScenarioSpec *settings = &spec->deployment.input.scenario;
    const PowerLaw *law = &trial->law;
    const char *recipe;
    Network network;
    Deployment deployment = {0};
    double *degree;
    FORMAT(&scratch, recipe, "powerlaw:%.0f:%.15g:%.15g", law->lps, law->lambda, law->min_degree);
    TRY(graph_generate(&scratch, recipe, false, settings->seed, diag, &network));
    TRY(scenario_build(&scratch, &network, settings, diag, &deployment.scenario));
    TRY(hubleaf_degrees(&scratch, &deployment.scenario, &degree));
    return run_trial(&deployment, degree, spec, engine, diag, trial);
}

/* Among several graphs, a warning would not say which one it is about. */
static Status try_laws(Pool *pool, const VerifySpec *spec, const LawSpec *listed, Engine *engine,
                       Diag *diag, LawCheck *check)
{
    PowerLaw *laws;
    TRY(power_law_list(pool, listed, diag, &laws, &check->count));
    NEW(pool, check->trials, check->count);
    for (size_t i = 0; i < check->count; i++) {
        Diag own = *diag;
        check->trials[i].law = laws[i];
        Status status = try_law(spec, engine, &own, &check->trials[i]);
        if (status != STATUS_OK || check->count == 1)
            *diag = own;
        TRY(status);
    }
    return STATUS_OK;
}

static Status try_graph(Pool *pool, const VerifySpec *spec, const LawSpec *laws, Engine *engine,
                        Diag *diag, LawCheck *check)
{
    Deployment deployment = {0};
    NEW(pool, check->trials, 1);
    check->count = 1;
    TRY(input_load(pool, &spec->deployment.input, diag, &deployment.scenario, &deployment.steady));
    TRY(power_law_of_graph(pool, laws, &deployment.scenario, diag, &check->graph));
    check->reading = deployment.scenario.network.reading;
    check->trials->law = check->graph.law;
    return run_trial(&deployment, check->graph.degree, spec, engine, diag, check->trials);
}

Status verify_hubleaf_study(Pool *pool, const VerifySpec *spec, const LawSpec *laws, Engine *engine,
                            Diag *diag, LawCheck *check)
{
    if (spec->deployment.map.processors || spec->deployment.map.partition.text)
        return FAIL_INPUT(
            diag,
            "the closed form gives each LP a processor; leave out --processors and --partition");
    *check = (LawCheck){.agrees = true, .tolerance = spec->tolerance};
    TRY((input_has_graph(&spec->deployment.input) ? try_graph : try_laws)(pool, spec, laws, engine,
                                                                          diag, check));
    bool refuted = false;
    for (LawTrial *trial = check->trials; trial < check->trials + check->count; trial++) {
        TRY(judge(check, trial));
        check->agrees = check->agrees && trial->agrees != 0;
        refuted = refuted || (trial->agrees == 0 && !trial->undecided);
        check->worst_error = greater(check->worst_error, fabs(trial->error[LAW_PARALLELISM]));
    }
    check->undecided = !check->agrees && !refuted;
    return STATUS_OK;
}
