/* A scenario with its LPs lumped by class and PDF: an event's next step depends only on its
 * lump, and its LP is drawn afresh within the lump. */
#ifndef PREDICT_LUMPED_H
#define PREDICT_LUMPED_H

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

#endif
