/* The costs that a sweep went by, and where each came from. */
#ifndef REPORT_PARTS_COSTS_H
#define REPORT_PARTS_COSTS_H

#include "report/report.h"
#include "study/scale.h"

void costs_add_fields(Report *report, const ScaleResult *result);
void costs_describe(Report *report, const ScaleResult *result);

#endif
