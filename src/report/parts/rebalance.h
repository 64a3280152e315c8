/* What balancing during the run would gain. */
#ifndef REPORT_PARTS_REBALANCE_H
#define REPORT_PARTS_REBALANCE_H

#include "report/report.h"
#include "study/scale.h"

void rebalance_add_columns(Sheet *sheet, const ScaleResult *result, const ScaleRow *rows);

/* It adds to the headline, and does nothing unless rebalancing was asked about. */
Status rebalance_describe(Report *report, const ScaleResult *result);

#endif
