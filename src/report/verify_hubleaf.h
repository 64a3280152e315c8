/* Words, tables and plots for the closed form against runs. The report borrows from the result. */
#ifndef REPORT_VERIFY_HUBLEAF_H
#define REPORT_VERIFY_HUBLEAF_H

#include "report/report.h"
#include "study/verify_hubleaf.h"

void verify_hubleaf_describe(Report *report, const LawCheck *check);
Status verify_hubleaf_draw(Report *report, const LawCheck *check);

#endif
