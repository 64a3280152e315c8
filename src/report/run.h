/* Words, tables and plots for a run. The report borrows from the result. */
#ifndef REPORT_RUN_H
#define REPORT_RUN_H

#include "report/report.h"
#include "study/run.h"

Status execution_describe(Report *report, const Execution *execution, uint64_t top);
Status execution_draw(Report *report, const Execution *execution);

#endif
