/* What launch says beside the model's own output. */
#ifndef REPORT_LAUNCH_H
#define REPORT_LAUNCH_H

#include "report/report.h"
#include "study/launch.h"

/* One line before the run. */
const char *launch_describe_plan(Report *report, const LaunchResult *result);

/* Each gives one line after it, or NULL. */
const char *launch_describe_files(Report *report, const LaunchResult *result);
const char *launch_describe_failure(Report *report, const LaunchResult *result);

#endif
