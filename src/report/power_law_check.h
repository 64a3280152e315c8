/* Words, tables and plots for the closed form against runs. The report borrows from the result. */
#ifndef REPORT_POWER_LAW_CHECK_H
#define REPORT_POWER_LAW_CHECK_H

#include "report/report.h"
#include "study/power_law_check.h"

void power_law_check_describe(Report *report, const LawCheck *check);
Status power_law_check_draw(Report *report, const LawCheck *check);

#endif
