/* Words and tables for the hub/leaf closed form. The report borrows from the result. */
#ifndef REPORT_HUBLEAF_H
#define REPORT_HUBLEAF_H

#include "report/report.h"
#include "study/hubleaf.h"

Status hubleaf_describe(Report *report, const HubLeafResult *result);

/* The fields parallelism_median, parallelism_low and parallelism_high. */
void hubleaf_band_fields(Report *report, const char *group, const Band *band);

/* Nothing, unless the exponent was fitted. */
void hubleaf_describe_fit(Report *report, const GraphLaw *graph);

#endif
