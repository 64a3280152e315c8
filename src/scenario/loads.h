/* Each LP's PDF, initial events and grain, from the options and the LP table. */
#ifndef SCENARIO_LOADS_H
#define SCENARIO_LOADS_H

#include "scenario/scenario.h"

Status loads_apply(Scenario *scenario, const ScenarioSpec *spec, Diag *diag);

/* What the options and the table share while they fill a scenario in. */
typedef struct {
    Scenario *scenario;
    Dialect dialect;
    Diag *diag;
    Pool *scratch;
    Names specs; /* of the distinct PDFs */
    size_t pdf_capacity;
} Loads;

Status loads_set_pdf(Loads *loads, const char *spec, const char *directory, uint32_t *pdf);
Status loads_check_grain(double grain, Diag *diag);
Status lp_table_read(Loads *loads, const Setting *setting);

#endif
