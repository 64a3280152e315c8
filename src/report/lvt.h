/* Words, tables and plots for a virtual-time profile. The report borrows from the result. */
#ifndef REPORT_LVT_H
#define REPORT_LVT_H

#include "report/report.h"
#include "study/lvt.h"

void lvt_describe(Report *report, const LvtResult *result);
void lvt_draw(Report *report, const Profile *profile);

#endif
