/* Words, tables and plots for a prediction that was judged by a measurement. The report borrows
 * from the result. */
#ifndef REPORT_VERIFY_H
#define REPORT_VERIFY_H

#include "report/report.h"
#include "study/parts/check.h"

Status verify_describe(Report *report, const Check *check, uint64_t top);
Status verify_draw(Report *report, const Check *check);

/* The verdict and the figures, to follow the report of the prediction. */
Status verify_describe_briefly(Report *report, const Check *check);

#endif
