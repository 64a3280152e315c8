/* What a report says of the run behind a recording. */
#ifndef REPORT_PARTS_MANIFEST_H
#define REPORT_PARTS_MANIFEST_H

#include "report/report.h"
#include "study/parts/trial_outputs.h"
#include "trace/recorded/manifest.h"

/* How much of the run was seen, and what it took. */
void manifest_describe(Report *report, const Manifest *manifest);

void manifest_describe_outputs(Report *report, const TrialOutputs *outputs);

#endif
