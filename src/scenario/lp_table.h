/* The LP table: a column `lp`, and any of `pdf`, `events`, `grain`, `processor` and `apart`. */
#ifndef SCENARIO_LP_TABLE_H
#define SCENARIO_LP_TABLE_H

#include "scenario/loads.h"

/* Overrides what the options gave, for the LPs that the table lists. */
Status lp_table_read(Loads *loads, const Setting *setting);

/* Only the last two columns, for the scenario of a trace. */
Status lp_table_read_places(Scenario *scenario, const Setting *setting, Dialect dialect,
                            Diag *diag);

#endif
