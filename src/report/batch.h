/* Words, tables and plots for a batch. The report borrows from the result. */
#ifndef REPORT_BATCH_H
#define REPORT_BATCH_H

#include "report/report.h"
#include "study/batch.h"

/* A report for each case, a row for each, and, if any was measured, each model's errors. */
Status batch_describe(Report *report, const Batch *batch);

/* After batch_describe. */
Status batch_draw(Report *report);

#endif
