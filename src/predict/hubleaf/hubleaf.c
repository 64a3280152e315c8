/* The closed form, and the degrees and classes of a real graph. */
#include "predict/hubleaf/hubleaf.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/sort.h"
#include "graph/components.h"

enum { LEAVES, HUBS };

static void closed_form(const PowerLaw *law, HubLeaf *result)
{
    double f = law->hub_fraction;
    double inverse = 1 / (law->lambda - 1);
    double share = pow(f, (law->lambda - 2) * inverse);
    double mean = law->min_degree * (law->lambda - 1) / (law->lambda - 2);
    *result = (HubLeaf){
        .law = *law,
        .hub_threshold = law->min_degree * pow(f, -inverse),
        .hub_edge_share = share,
        .hub_degree = mean * share / f,
        .leaf_degree = mean * (1 - share) / (1 - f),
        .max_degree = law->min_degree * pow(law->lps, inverse),
    };
    result->parallelism = law->lps * mean / result->max_degree;
    double normalising_constant = (law->lambda - 1) * pow(law->min_degree, law->lambda - 1);
    result->paper_parallelism = result->parallelism * law->min_degree / normalising_constant;
}

/* The two-class recurrence is the window recurrence on two LPs, each a whole class. An edge leads
 * to a hub with chance E; the paper has f there, which does not conserve events. */
static Status run_classes(const Scenario *like, const PredictSpec *spec, Diag *diag,
                          HubLeaf *result)
{
    SCRATCH(scratch);
    const PowerLaw *law = &result->law;
    double population = greater(round(law->lps * (double)like->population / like->lps), 1);
    double scale = greater(population / LIMIT_EVENTS, 1); /* gaps have long vanished by then */
    double share = result->hub_edge_share;
    uint32_t hub_events = (uint32_t)round(population / scale * law->hub_fraction);
    Scenario classes = {
        .pool = &scratch,
        .network.graph = {2, (size_t[]){0, 2, 4}, (uint32_t[]){LEAVES, HUBS, LEAVES, HUBS},
                          (double[]){1 - share, share, 1 - share, share}, false},
        .lps = 2,
        .lookahead = like->lookahead,
        .pdfs = &like->pdfs[like->pdf_of[0]],
        .pdf_count = 1,
        .pdf_of = (uint32_t[]){0, 0},
        .events = (uint32_t[]){(uint32_t)(population / scale) - hub_events, hub_events},
        .grain = (double[]){1, 1},
        .population = (uint64_t)(population / scale),
        .mapping.processors = 2,
    };
    TRY(names_append(&scratch, &classes.network.names, "leaves"));
    TRY(names_append(&scratch, &classes.network.names, "hubs"));
    Prediction prediction;
    TRY(predict(&scratch, &classes, spec, NULL, diag, &prediction));
    result->converged = prediction.converged;
    result->events.leaf =
        scale * prediction.figures.lp_events[LEAVES] / (law->lps * (1 - law->hub_fraction));
    result->events.hub =
        scale * prediction.figures.lp_events[HUBS] / (law->lps * law->hub_fraction);
    result->events.largest_hub = result->events.hub * result->max_degree / result->hub_degree;
    return STATUS_OK;
}

Status hubleaf_predict(const PowerLaw *law, const Scenario *like, const PredictSpec *spec,
                       Diag *diag, HubLeaf *result)
{
    if (!(law->lambda > 2))
        return FAIL_INPUT(
            diag,
            "a power law with lambda = %.4g has no finite mean degree, so the closed form needs "
            "lambda above 2; predict from the graph itself with 'ephold-predict GRAPH'",
            law->lambda);
    closed_form(law, result);
    TRY(hubleaf_band(law, 0.1, &result->band));
    if (result->parallelism > law->lps)
        diag_warn(diag,
                  "at lambda = %.4g the closed form can exceed the number of LPs: its mean degree "
                  "counts hubs larger than such a graph has",
                  law->lambda);
    if (like->pdf_count > 1)
        diag_warn(diag, "the closed form knows one PDF; it uses the first LP's");
    return run_classes(like, spec, diag, result);
}

static bool weights_count_edges(const Graph *graph)
{
    bool counts = graph->symmetric;
    for (size_t e = 0; e < graph_edges(graph); e++)
        counts = counts && graph->weight[e] == floor(graph->weight[e]);
    return counts;
}

Status hubleaf_degrees(Pool *pool, const Scenario *scenario, double **degree)
{
    const Graph *graph = &scenario->network.graph;
    bool counts = weights_count_edges(graph);
    NEW(pool, *degree, graph->lps);
    for (size_t e = 0; e < graph_edges(graph); e++) /* what an LP receives follows its in-degree */
        (*degree)[graph->target[e]] += counts ? graph->weight[e] : 1;
    return STATUS_OK;
}

Status hubleaf_real_hubs(const Scenario *scenario, const double *degree, Band *band)
{
    SCRATCH(scratch);
    const Graph *graph = &scenario->network.graph;
    uint32_t *component;
    uint32_t count = 1;
    if (graph->symmetric)
        TRY(graph_components(&scratch, graph, &component, &count));
    else /* events pass between its components, so it is taken as one */
        NEW(&scratch, component, graph->lps);
    double *events;
    double *ends;
    NEW(&scratch, events, count);
    NEW(&scratch, ends, count);
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        events[component[lp]] += scenario->events[lp];
        ends[component[lp]] += degree[lp];
    }
    double work = 0;
    double most = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        uint32_t own = component[lp];
        double load =
            scenario->grain[lp] * events[own] * (ends[own] > 0 ? degree[lp] / ends[own] : 1);
        work += load;
        most = greater(most, load);
    }
    double exact = weights_count_edges(graph) && scenario->pdf_count == 1 ? work / most : NAN;
    *band = (Band){exact, work / most, exact};
    return STATUS_OK;
}

Status hubleaf_fit(const double *degree, uint32_t lps, Diag *diag, PowerLawFit *fit,
                   double *covered)
{
    SCRATCH(scratch);
    double *positive;
    NEW(&scratch, positive, lps);
    uint32_t count = 0;
    bool varied = false;
    for (uint32_t lp = 0; lp < lps; lp++) {
        positive[count] = degree[lp];
        count += degree[lp] > 0;
        varied = varied || (degree[lp] > 0 && degree[lp] != positive[0]);
    }
    if (!varied)
        return FAIL_INPUT(diag, "every LP has the same degree, so no power law fits; predict from "
                                "the graph itself with 'ephold-predict GRAPH'");
    TRY(igraph_call_fit(positive, count, diag, fit));
    *covered = 0;
    for (uint32_t i = 0; i < count; i++)
        *covered += positive[i] >= fit->start ? 1.0 / lps : 0;
    return STATUS_OK;
}

Status hubleaf_classes(const double *degree, const double *lp_events, uint32_t lps,
                       double hub_fraction, ClassEvents *events)
{
    SCRATCH(scratch);
    uint32_t hubs = (uint32_t)clamp(round(hub_fraction * lps), 1, greater(lps - 1.0, 1));
    uint32_t *order;
    TRY(sort_largest(&scratch, degree, lps, hubs, &order));
    double at_hubs = 0;
    for (uint32_t i = 0; i < hubs; i++)
        at_hubs += lp_events[order[i]];
    *events = (ClassEvents){(number_sum(lp_events, lps) - at_hubs) / (lps - hubs), at_hubs / hubs,
                            lp_events[order[0]]};
    return STATUS_OK;
}
