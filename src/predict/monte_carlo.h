/* The closed forms treat events as independent of each other. A handful of events is not: they
 * bunch, and wait for each other. So for small populations and sparse windows the two integrals,
 * the gap and the peak, are also sampled, on a lumped model in which only an LP's class and PDF
 * have memory. */
#ifndef PREDICT_MONTE_CARLO_H
#define PREDICT_MONTE_CARLO_H

#include "measure/figures.h"
#include "predict/steady.h"

/* LPs of one class and one PDF. */
typedef struct {
    const Pdf *pdf;
    uint32_t first, count; /* of its LPs, in Lumped.lp */
    double events;         /* that start here */
} Lump;

/* Its order depends on the loads and not on the LPs' names, so renaming them changes nothing. */
typedef struct {
    uint32_t lumps;
    Lump *lump;
    double *next;      /* [from * lumps + to]: the chance of any lump up to `to` */
    uint32_t *lp;      /* by lump */
    double *lp_chance; /* of any LP of the lump up to this one */
} Lumped;

/* lumped->lumps is 0 if there are too many. */
Status lumped_build(Pool *pool, const Scenario *scenario, const Steady *steady,
                    const double *lp_events, Lumped *lumped);

/* Each corrects a closed form's result, but only where sampling shows it to be off by more than
 * half a percent. The first takes each LP's events per unit of virtual time. */
Status monte_carlo_correct_span(const Scenario *scenario, const Steady *steady, const double *rate,
                                double *span);
Status monte_carlo_correct_parallelism(const Scenario *scenario, const Steady *steady,
                                       const Mapping *mapping, Figures *figures);

#endif
