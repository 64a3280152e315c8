/* Words for a recording that has just been made. The report borrows from the result. */
#ifndef REPORT_RECORD_H
#define REPORT_RECORD_H

#include "report/report.h"
#include "study/record.h"

void record_describe(Report *report, const RecordResult *result);

#endif
