/* What in a recorded model keeps its LPs together, and what mending it would gain. */
#ifndef REPORT_PARTS_OBSTACLES_H
#define REPORT_PARTS_OBSTACLES_H

#include "report/report.h"
#include "study/scale.h"

Status obstacles_describe(Report *report, const ScaleResult *result);

#endif
