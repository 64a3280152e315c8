/* The hubleaf command: the closed form for stated power laws, or for a graph's own. */
#ifndef STUDY_HUBLEAF_H
#define STUDY_HUBLEAF_H

#include "base/number.h"
#include "predict/hubleaf/hubleaf.h"
#include "study/input/deployment.h"

typedef struct {
    Numbers lambda, lps; /* with a graph, at most one exponent, and no counts */
    const char *lps_origin;
    double hub_fraction;
    double min_degree; /* NAN for 1, or the graph's */
} LawSpec;

typedef enum { FIT_NONE, FIT_POOR, FIT_FAIR, FIT_GOOD } FitQuality;

/* A graph's degrees, and their power law. */
typedef struct {
    double *degree;
    double max_degree;
    Band real_hubs;
    PowerLaw law;
    FitQuality quality; /* FIT_NONE if the exponent was given */
    PowerLawFit fit;
    double covered; /* the share of the LPs in the fit */
} GraphLaw;

typedef struct {
    InputSpec input; /* it need not have a graph */
    LawSpec laws;
    PredictSpec predict;
} HubLeafStudySpec;

typedef struct {
    HubLeaf *rows; /* by LP count, then by exponent */
    size_t count, lambdas;
    Model model;
    bool converged;
    Deployment deployment; /* without a graph, one LP that carries the PDF and the load */
    bool has_graph;        /* then there is one row, and the rest is set */
    GraphLaw graph;
    Prediction prediction;
    ClassEvents events; /* of the prediction */
} HubLeafResult;

Status hubleaf_study(Pool *pool, const HubLeafStudySpec *spec, Diag *diag, HubLeafResult *result);

/* The closed form for the first row's law at `count` sizes, from a hundredth of its LPs up by
 * factors of ten. */
Status power_law_growth(const HubLeafResult *result, HubLeaf *rows, size_t count);

/* Every pair of an LP count and an exponent. */
Status power_law_list(Pool *pool, const LawSpec *spec, Diag *diag, PowerLaw **laws, size_t *count);

Status power_law_of_graph(Pool *pool, const LawSpec *spec, const Scenario *scenario, Diag *diag,
                          GraphLaw *graph);

#endif
