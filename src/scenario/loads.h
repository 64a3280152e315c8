/* Each LP's PDF, initial events and grain, from the options and the LP table. */
#ifndef SCENARIO_LOADS_H
#define SCENARIO_LOADS_H

#include "scenario/scenario.h"

/* What the options and the table share while they fill a scenario in. */
typedef struct {
    Scenario *scenario;
    Dialect dialect;
    Diag *diag;
    Pool *scratch;
    Names specs; /* of the distinct PDFs */
    size_t pdf_capacity;
} Loads;

/* The source's dialect is taken from `loads`. */
Status loads_set_pdf(Loads *loads, const char *spec, PdfSource source, uint32_t *pdf);
Status loads_check_grain(double grain, Diag *diag);

/* Gives every LP what the options say. Without --pdf, its PDF is NONE until loads_finish. */
Status loads_apply(Loads *loads, const ScenarioSpec *spec);

/* Gives the default PDF to the LPs that have none. */
Status loads_finish(Loads *loads, const ScenarioSpec *spec);

#endif
