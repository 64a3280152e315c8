/* What the page of a sweep has beyond its text. The report borrows from the result. */
#ifndef REPORT_SCALE_PAGE_H
#define REPORT_SCALE_PAGE_H

#include "report/report.h"
#include "study/model/trials.h"
#include "study/scale.h"

/* `trials` is NULL if nothing was tried, and `chosen` if none of them is the advice. */
Status scale_page_draw(Report *report, const ScaleResult *result, const Trials *trials,
                       const Trial *chosen);

#endif
