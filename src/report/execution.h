/* Words, tables and plots for a run. The report borrows from the result. */
#ifndef REPORT_EXECUTION_H
#define REPORT_EXECUTION_H

#include "report/report.h"
#include "study/execution.h"

Status execution_describe(Report *report, const Execution *execution, uint64_t top);
Status execution_draw(Report *report, const Execution *execution);

#endif
