/* Words, tables and plots for a trace. The report borrows from the result. */
#ifndef REPORT_TRACE_H
#define REPORT_TRACE_H

#include "report/report.h"
#include "study/trace.h"

Status analysis_describe(Report *report, const Analysis *analysis, uint64_t top);
Status analysis_draw(Report *report, const Analysis *analysis);

#endif
