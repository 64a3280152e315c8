/* Words, tables and plots for the closed form against runs. The report borrows from the result. */
#ifndef REPORT_VERIFY_HUBLEAF_H
#define REPORT_VERIFY_HUBLEAF_H

#include "report/report.h"
#include "study/verify_hubleaf.h"

void power_law_check_describe(Report *report, const LawCheck *check);
Status power_law_check_draw(Report *report, const LawCheck *check);

#endif
