/* What ROSS prints about a run. */
#ifndef SIMULATORS_ROSS_STATISTICS_H
#define SIMULATORS_ROSS_STATISTICS_H

#include "simulators/host/meters.h"
#include "simulators/host/session_state.h"

/* The first number after `label` in a run's output; NAN if there is none. `log` may be NULL. */
double ross_statistic(const char *log, const char *label);

Status ross_read_meters(const SessionSpec *run, bool *found, Meters *meters);

Status ross_time_plainly(SessionRunner *runner, const SessionSpec *recorded, Diag *diag,
                         double *share);

#endif
