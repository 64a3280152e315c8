/* The plots of the hub/leaf closed form. The report borrows from the result. */
#ifndef REPORT_HUBLEAF_PLOTS_H
#define REPORT_HUBLEAF_PLOTS_H

#include "report/report.h"
#include "study/hubleaf.h"

Status hubleaf_draw(Report *report, const HubLeafResult *result);

#endif
