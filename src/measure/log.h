/* Window logs: ours, Bonnet's file for each LP, and ROSS's gvt.bin. All are streamed. */
#ifndef MEASURE_LOG_H
#define MEASURE_LOG_H

#include "measure/log_csv.h"
#include "measure/observed.h"

/* Measures logs as replications of `scenario`. Files for single LPs form one replication, as does
 * a directory of them. With `warmup` NAN, about a tenth of each log's windows are discarded. */
Status log_observe(Pool *pool, Scenario *scenario, const char *const *paths, size_t count,
                   double warmup, Dialect dialect, Diag *diag, Observed *observed);

#endif
