/* The picture of each processor's work and waiting over the run. */
#ifndef REPORT_PARTS_TIMELINE_H
#define REPORT_PARTS_TIMELINE_H

#include "report/report.h"
#include "study/parts/views.h"

/* The view must have a timeline. `choice` is as in a Plot. */
void timeline_draw(Report *report, const View *view, size_t choice);

#endif
