/* The figures that a prediction and a measurement both yield. */
#ifndef MEASURE_FIGURES_H
#define MEASURE_FIGURES_H

#include "scenario/scenario.h"

typedef struct {
    double *lp_events;   /* events per window at each LP */
    double events;       /* per window, in all */
    double work;         /* per window, in units of grain */
    double per_window;   /* E[work] / E[largest load on a processor]; NAN where it is not known */
    double mean_load;    /* E[work] / largest E[load on a processor] */
    uint32_t bottleneck; /* the LP with the most work */
    double bottleneck_share; /* of the work */
    uint32_t busiest_processor;
} Figures;

/* Fills in everything but per_window from lp_events. */
Status figures_complete(Figures *figures, const Scenario *scenario, const Mapping *mapping);

/* 100 (predicted - observed) / observed. */
static inline double error_percent(double predicted, double observed)
{
    return 100 * (predicted - observed) / observed;
}

#endif
