/* Words, tables and plots for the hub/leaf closed form. The report borrows from the result. */
#ifndef REPORT_POWER_LAW_H
#define REPORT_POWER_LAW_H

#include "report/report.h"
#include "study/power_law.h"

Status power_law_describe(Report *report, const PowerLaws *result);
Status power_law_draw(Report *report, const PowerLaws *result);

/* Nothing, unless the exponent was fitted. */
void power_law_describe_fit(Report *report, const GraphLaw *graph);

#endif
