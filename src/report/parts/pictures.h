/* The pictures of a plan: its partition, and its processors' time. */
#ifndef REPORT_PARTS_PICTURES_H
#define REPORT_PARTS_PICTURES_H

#include "report/report.h"
#include "study/parts/views.h"

/* `choice` is as in a Plot. */
void pictures_draw_map(Report *report, const View *view, size_t choice);

/* The view must have a breakdown. */
void pictures_draw_shares(Report *report, const View *view, size_t choice);

#endif
