/* What a report says of a stretch of a run, and of a slow start. */
#ifndef REPORT_PARTS_FINITE_H
#define REPORT_PARTS_FINITE_H

#include "predict/finite/settling.h"
#include "report/report.h"
#include "timing/yawns.h"

/* "from time 2 to 20". */
const char *finite_describe_stretch(Report *report, const Scenario *scenario, Stretch stretch);

/* The object finite_run. */
void finite_describe_fields(Report *report, const Scenario *scenario, const FiniteRun *run,
                            const Outlook *outlook);

/* Adds to the headline if the start is slow. */
void finite_describe_settling(Report *report, const Scenario *scenario, const Settling *settling);

/* Per-window parallelism against virtual time. `stretch` may be {0}. */
Status finite_draw(Report *report, const Scenario *mapped, const Prediction *prediction,
                   Stretch stretch);

#endif
