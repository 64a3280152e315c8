/* The plots of the hub/leaf closed form. The report borrows from the result. */
#ifndef REPORT_POWER_LAW_PLOTS_H
#define REPORT_POWER_LAW_PLOTS_H

#include "report/report.h"
#include "study/power_law.h"

Status power_law_draw(Report *report, const PowerLaws *result);

#endif
