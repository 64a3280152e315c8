/* The closed forms treat events as independent of each other. A handful of events is not: they
 * bunch, and wait for each other. So for small populations and sparse windows the two integrals,
 * the gap and the peak, are also sampled, on a reduced model in which only an LP's class and PDF
 * have memory. */
#ifndef PREDICT_MONTE_CARLO_H
#define PREDICT_MONTE_CARLO_H

#include "measure/figures.h"
#include "predict/steady.h"

/* LPs of one class and one PDF. */
typedef struct {
    const Pdf *pdf;
    uint32_t first, count; /* of its LPs, in Reduced.lp */
    double events;         /* that start here */
} Type;

/* Its order depends on the loads and not on the LPs' names, so renaming them changes nothing. */
typedef struct {
    uint32_t types;
    Type *type;
    double *next;      /* [from * types + to]: the chance of any type up to `to` */
    uint32_t *lp;      /* by type */
    double *lp_chance; /* of any LP of the type up to this one */
} Reduced;

/* reduced->types is 0 if there are too many. */
Status handful_reduce(Pool *pool, const Scenario *scenario, const Steady *steady,
                      const double *lp_events, Reduced *reduced);

/* Each corrects a closed form's result, but only where sampling shows it to be off by more than
 * half a percent. The first takes each LP's events per unit of virtual time. */
Status handful_correct_span(const Scenario *scenario, const Steady *steady, const double *rate,
                            double *span);
Status handful_correct_parallelism(const Scenario *scenario, const Steady *steady,
                                   const Mapping *mapping, Figures *figures);

#endif
