/* Saving a scenario as files that every command reads. */
#ifndef SCENARIO_WRITE_H
#define SCENARIO_WRITE_H

#include "scenario/scenario.h"

/* Writes graph.csv, lps.csv, a file for each empirical PDF, and last scenario.json. */
Status scenario_write(const Scenario *scenario, const char *directory, Diag *diag);

#endif
