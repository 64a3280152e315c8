/* What a sweep says of the protocols: why each row has its figure, and which does best. */
#ifndef REPORT_PARTS_PROTOCOLS_H
#define REPORT_PARTS_PROTOCOLS_H

#include "report/report.h"
#include "study/scale.h"

/* What explains a row's speed-up, such as "3.1 nulls an event"; perhaps "". */
const char *protocols_detail(Report *report, const Scenario *scenario, const ScaleRow *row);

/* The costs that only this protocol has. It is not YAWNS. */
const char *protocols_costs(Report *report, const Protocol *protocol, const Costs *costs);

/* The costs of YAWNS on threads. */
void protocols_describe_threads(Report *report, const Costs *costs);

/* The best row of each protocol and the best bound on optimism; or, for YAWNS alone, a pointer to
 * the others where they may help. */
Status protocols_describe(Report *report, const ScaleResult *result);

/* Whether a sweep has any protocol but YAWNS. */
bool protocols_are_compared(const ScaleResult *result);

#endif
