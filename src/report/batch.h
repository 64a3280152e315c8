/* Many reports as one table. */
#ifndef REPORT_BATCH_H
#define REPORT_BATCH_H

#include "report/report.h"

/* From the fields of report->children: a row for each, and, if any was measured, each model's
 * median and worst error. */
Status digest_describe(Report *report);

#endif
