/* Words, tables and plots for a virtual-time profile. The report borrows from the result. */
#ifndef REPORT_LVT_H
#define REPORT_LVT_H

#include "report/report.h"
#include "study/lvt.h"

void profile_describe(Report *report, const ProfileStudy *result);
void profile_draw(Report *report, const Profile *profile);

#endif
