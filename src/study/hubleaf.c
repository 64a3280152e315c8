/* Finding the power laws to study, and applying the closed form to them. */
#include "study/hubleaf.h"
#include "scenario/build.h"

#include <math.h>

Status power_law_list(Pool *pool, const LawSpec *spec, Diag *diag, PowerLaw **laws, size_t *count)
{
    size_t lambdas = spec->lambda.count;
    if (!lambdas || !spec->lps.count)
        return FAIL_INPUT(diag, "the power law is not known; give a graph, or both --lambda and "
                                "--lps, as in --lambda 2.5 --lps 10000");
    *count = lambdas * spec->lps.count;
    NEW(pool, *laws, *count);
    for (size_t i = 0; i < *count; i++)
        (*laws)[i] = (PowerLaw){.lambda = spec->lambda.value[i % lambdas],
                                .lps = spec->lps.value[i / lambdas],
                                .hub_fraction = spec->hub_fraction,
                                .min_degree = isnan(spec->min_degree) ? 1 : spec->min_degree};
    return STATUS_OK;
}

/* Any distribution has a steep or short tail that some power law fits, so those do not count. */
static Status fit_law(uint32_t lps, Diag *diag, GraphLaw *graph)
{
    const PowerLawFit *fit = &graph->fit;
    TRY(hubleaf_fit(graph->degree, lps, diag, &graph->fit, &graph->covered));
    graph->law.lambda = fit->exponent;
    bool fits = fit->distance <= 0.05 && graph->covered >= 0.05 && fit->exponent < 4;
    graph->quality = !fits ? FIT_POOR : fit->distance <= 0.02 ? FIT_GOOD : FIT_FAIR;
    if (!fits)
        diag_warn(diag,
                  "the degrees are not those of a scale-free network; trust the full prediction");
    return STATUS_OK;
}

Status power_law_of_graph(Pool *pool, const LawSpec *spec, const Scenario *scenario, Diag *diag,
                          GraphLaw *graph)
{
    if (spec->lps.count)
        return FAIL_INPUT(diag, "%s: the graph sets the number of LPs; leave out one of the two",
                          spec->lps_origin);
    double *degree;
    TRY(hubleaf_degrees(pool, scenario, &degree));
    *graph = (GraphLaw){.degree = degree,
                        .law = {.lps = scenario->lps, .hub_fraction = spec->hub_fraction}};
    graph->max_degree = graph->degree[number_argmax(graph->degree, scenario->lps)];
    TRY(hubleaf_real_hubs(scenario, degree, &graph->real_hubs));
    double least = HUGE_VAL;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        least = lesser(least, greater(graph->degree[lp], 1));
    graph->law.min_degree = isnan(spec->min_degree) ? least : spec->min_degree;
    if (!spec->lambda.count)
        return fit_law(scenario->lps, diag, graph);
    graph->law.lambda = spec->lambda.value[0];
    return STATUS_OK;
}

static Status study_graph(Pool *pool, const HubLeafStudySpec *spec, Diag *diag,
                          HubLeafResult *result)
{
    const Scenario *scenario = &result->deployment.scenario;
    NEW(pool, result->rows, 1);
    result->count = result->lambdas = 1;
    TRY(input_load(pool, &spec->input, diag, &result->deployment.scenario,
                   &result->deployment.steady));
    TRY(power_law_of_graph(pool, &spec->laws, scenario, diag, &result->graph));
    TRY(hubleaf_predict(&result->graph.law, scenario, &spec->predict, diag, result->rows));
    TRY(deployment_predict(pool, &result->deployment, &spec->predict, diag, &result->prediction));
    result->converged = result->prediction.converged;
    return hubleaf_classes(result->graph.degree, result->prediction.figures.lp_events,
                           scenario->lps, spec->laws.hub_fraction, &result->events);
}

static Status build_lone_lp(Pool *pool, const ScenarioSpec *spec, Diag *diag, Scenario *scenario)
{
    Network network = {.reading = ""};
    TRY(names_append_number(pool, &network.names, 0));
    TRY(graph_from_edges(pool, 1, &(EdgeList){0}, &network.graph));
    return scenario_build(pool, &network, spec, diag, scenario);
}

Status hubleaf_study(Pool *pool, const HubLeafStudySpec *spec, Diag *diag, HubLeafResult *result)
{
    *result = (HubLeafResult){.lambdas = spec->laws.lambda.count,
                              .model = spec->predict.model,
                              .converged = true,
                              .has_graph = input_has_graph(&spec->input)};
    if (result->has_graph)
        return study_graph(pool, spec, diag, result);
    PowerLaw *laws;
    Scenario *lone = &result->deployment.scenario;
    TRY(power_law_list(pool, &spec->laws, diag, &laws, &result->count));
    TRY(build_lone_lp(pool, &spec->input.scenario, diag, lone));
    NEW(pool, result->rows, result->count);
    for (size_t i = 0; i < result->count; i++) {
        TRY(hubleaf_predict(&laws[i], lone, &spec->predict, diag, &result->rows[i]));
        result->converged = result->converged && result->rows[i].converged;
    }
    return STATUS_OK;
}

Status power_law_growth(const HubLeafResult *result, HubLeaf *rows, size_t count)
{
    PredictSpec spec = {.model = result->model, .solver = SOLVER_DIRECT, .offset = NAN};
    Diag unheard = {0}; /* the study has given the same warnings */
    PowerLaw law = result->rows->law;
    law.lps = greater(law.lps / 100, 2);
    for (size_t i = 0; i < count; i++) {
        TRY(hubleaf_predict(&law, &result->deployment.scenario, &spec, &unheard, &rows[i]));
        law.lps *= 10;
    }
    return STATUS_OK;
}
