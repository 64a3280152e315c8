/* What people see of a sweep's rows. */
#ifndef REPORT_PARTS_ROWS_H
#define REPORT_PARTS_ROWS_H

#include "report/report.h"
#include "study/scale.h"

Status rows_describe(Report *report, const ScaleResult *result);

#endif
