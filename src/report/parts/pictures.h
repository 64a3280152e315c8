/* The pictures of a plan: its partition, and its processors' time. */
#ifndef REPORT_PARTS_PICTURES_H
#define REPORT_PARTS_PICTURES_H

#include "report/report.h"
#include "study/scale.h"

/* The scaling must have been illustrated. */
Status pictures_draw(Report *report, const ScaleResult *result);

#endif
