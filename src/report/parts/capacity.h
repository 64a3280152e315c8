/* A sweep's wall time, memory and replications, in words. */
#ifndef REPORT_PARTS_CAPACITY_H
#define REPORT_PARTS_CAPACITY_H

#include "report/report.h"
#include "study/scale.h"

/* After the sheet's others. Some are there only under --memory or --runs. */
void capacity_add_columns(Sheet *sheet, const ScaleResult *result, const ScaleRow *rows);

/* Under --runs it replaces the report's headline. */
void capacity_describe(Report *report, const ScaleResult *result);

#endif
