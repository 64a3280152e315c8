/* Words and tables for a sweep. The report borrows from the result. */
#ifndef REPORT_SCALE_H
#define REPORT_SCALE_H

#include "report/report.h"
#include "study/scale.h"

/* The advice is for the first lookahead. */
Status scale_describe(Report *report, const ScaleResult *result);

#endif
