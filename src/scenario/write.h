/* Saving a scenario as files that every command reads. */
#ifndef SCENARIO_WRITE_H
#define SCENARIO_WRITE_H

#include "scenario/scenario.h"

#define SCENARIO_SAMPLES_PREFIX "increments-"

/* The paths that saving into `directory` may replace. */
Status scenario_paths(Pool *pool, const char *directory, Diag *diag, const char ***paths,
                      size_t *count);

/* Writes graph.csv, lps.csv, a file for each empirical PDF, and last scenario.json. The files of an
 * older scenario are kept. */
Status scenario_write(const Scenario *scenario, const char *directory, Diag *diag);

#endif
