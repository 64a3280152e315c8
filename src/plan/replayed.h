/* The workload of a trace: its real events, replayed window by window. */
#ifndef PLAN_REPLAYED_H
#define PLAN_REPLAYED_H

#include "plan/workload.h"
#include "trace/recording.h"

/* The scenario is the recording's, perhaps with another lookahead. It borrows both. */
Workload replayed_workload(const Recording *recording, const Scenario *scenario, Costs costs);

#endif
