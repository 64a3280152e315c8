/* The closed form for scale-free networks (Pienta and Fujimoto 2013, section 4). */
#ifndef PREDICT_HUBLEAF_HUBLEAF_H
#define PREDICT_HUBLEAF_HUBLEAF_H

#include "graph/igraph_calls.h"
#include "predict/hubleaf/band.h"
#include "predict/predict.h"

/* Events per window at one LP of each class. */
typedef struct {
    double leaf, hub, largest_hub;
} ClassEvents;

typedef struct {
    PowerLaw law;
    double hub_threshold, hub_edge_share, hub_degree, leaf_degree, max_degree;
    double parallelism;       /* mean-load */
    double paper_parallelism; /* with the paper's constant, the least degree, in the power law */
    Band band;                /* holds 90% of the law's graphs */
    ClassEvents events;
    bool converged;
} HubLeaf;

/* `like` gives the lookahead, the first LP's PDF and the mean initial load. */
Status hubleaf_predict(const PowerLaw *law, const Scenario *like, const PredictSpec *spec,
                       Diag *diag, HubLeaf *result);

/* The degrees of a graph, taken as summed weights where those are symmetric whole numbers, so
 * that parallel edges count. */
Status hubleaf_degrees(Pool *pool, const Scenario *scenario, double **degree);

/* The parallelism if the events of each component spread over it by degree. That is exact for an
 * undirected graph with whole weights and one PDF, so the band has no width. For any other graph,
 * its ends are not known. */
Status hubleaf_real_hubs(const Scenario *scenario, const double *degree, Band *band);

/* Fits the exponent, and finds the share of the LPs that the fit covers. */
Status hubleaf_fit(const double *degree, uint32_t lps, Diag *diag, PowerLawFit *fit,
                   double *covered);

/* Averages per-LP events over the classes. Hubs are the top `hub_fraction` by degree. */
Status hubleaf_classes(const double *degree, const double *lp_events, uint32_t lps,
                       double hub_fraction, ClassEvents *events);

#endif
