/* The plot of a sweep. */
#ifndef REPORT_PARTS_SPEEDUPS_H
#define REPORT_PARTS_SPEEDUPS_H

#include "report/report.h"
#include "study/model/trials.h"
#include "study/scale.h"

/* A curve for each lookahead, protocol or partition, whichever varies first; the advice is ringed.
 * `trials` may be NULL. */
Status speedups_draw(Report *report, const ScaleResult *result, const ScaleSummary *summaries,
                     const Trials *trials);

#endif
