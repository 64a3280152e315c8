/* Words and tables for a tuned model. The report borrows from the result. */
#ifndef REPORT_TUNE_H
#define REPORT_TUNE_H

#include "report/report.h"
#include "study/tune.h"

Status tune_describe(Report *report, const TuneResult *result);

#endif
