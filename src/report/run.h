/* Words, tables and plots for a run. The report borrows from the result. */
#ifndef REPORT_RUN_H
#define REPORT_RUN_H

#include "report/report.h"
#include "study/run.h"

Status run_describe(Report *report, const RunResult *result, uint64_t top);
Status run_draw(Report *report, const RunResult *result);

#endif
