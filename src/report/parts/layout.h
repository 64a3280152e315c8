/* Lines on a model that places its own LPs. */
#ifndef REPORT_PARTS_LAYOUT_H
#define REPORT_PARTS_LAYOUT_H

#include "report/report.h"
#include "study/model/layout_trials.h"

/* The trial's options, and its events in all, since none are counted by LP. */
void layout_describe_trial(Report *report, const Trials *trials, const Trial *trial);

void layout_describe_custom(Report *report, const CustomMapping *custom);

/* What a launch adds to its notice; empty for other models. */
const char *layout_in_words(Report *report, const ModelPlan *plan);

#endif
