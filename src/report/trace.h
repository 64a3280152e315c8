/* Words, tables and plots for a trace. The report borrows from the result. */
#ifndef REPORT_TRACE_H
#define REPORT_TRACE_H

#include "report/report.h"
#include "study/trace.h"

Status trace_describe(Report *report, const TraceResult *result, uint64_t top);
Status trace_draw(Report *report, const TraceResult *result);

#endif
