/* What a report says of the trace that it rests on. */
#ifndef REPORT_PARTS_RECORDING_H
#define REPORT_PARTS_RECORDING_H

#include "report/report.h"
#include "trace/recording.h"

/* Where the delays and the costs came from, and how far they can be trusted. */
void recording_describe_sources(Report *report, const Recording *recording);

/* "CSV: 4,252 events in 40 windows, measured from time 3.8". `windows` may be 0. */
const char *recording_describe_reading(Report *report, const Recording *recording,
                                       uint64_t windows);

#endif
