/* The LP table: a column `lp`, and any of `pdf`, `events`, `grain` and `processor`. */
#ifndef SCENARIO_LP_TABLE_H
#define SCENARIO_LP_TABLE_H

#include "scenario/loads.h"

/* Overrides what the options gave, for the LPs that the table lists. */
Status lp_table_read(Loads *loads, const Setting *setting);

#endif
