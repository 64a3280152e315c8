/* What a report says of trials in the user's simulator. */
#ifndef REPORT_PARTS_TRIALS_H
#define REPORT_PARTS_TRIALS_H

#include "report/report.h"
#include "study/model/trials.h"

/* "the whole run", or "the run up to time 20ms". */
const char *trials_stretch_in_words(Report *report, const Trials *trials);

/* "1.82 (1.75 to 1.89)". */
const char *trials_speedup_in_words(Report *report, const Trial *trial);

/* A sentence for a headline, after a blank; or nothing, if its events are the sequential run's. */
const char *trials_difference_in_words(const Trials *trials, const Trial *trial);

/* Whether its events are the sequential run's, and if not, where and why. */
Status trials_describe_events(Report *report, const Trials *trials, const Trial *trial);

/* What a launch takes beyond its events, where that matters. */
void trials_describe_start(Report *report, const Trials *trials, const Trial *trial);

#endif
