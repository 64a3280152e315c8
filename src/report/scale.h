/* The report of a sweep over lookaheads, processor counts and partitions. */
#ifndef REPORT_SCALE_H
#define REPORT_SCALE_H

#include "report/describe.h"

typedef struct {
    double lookahead, processors, efficiency;
    const char *partition, *limit;
    Outlook outlook;
} ScaleRow;

/* What the rows of one lookahead come to. */
typedef struct {
    const ScaleRow *first;
    size_t count;
    const ScaleRow *peak;
    const ScaleRow *recommended; /* NULL if no row beats one processor */
    double lookahead, break_even, peak_speedup, peak_processors, processors, speedup;
} ScaleSummary;

/* The rows must be in order of their processor counts. */
ScaleSummary scaling_summarise(const ScaleRow *rows, size_t count);

/* The summaries' rows must be adjacent. The advice is for the first lookahead. */
Status scaling_describe(Report *report, const Scenario *scenario, const ScaleSummary *summaries,
                        size_t count);

#endif
