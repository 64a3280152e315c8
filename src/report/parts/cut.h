/* The cut of a partition: the link that sets its lookahead, and what a longer one would give. */
#ifndef REPORT_PARTS_CUT_H
#define REPORT_PARTS_CUT_H

#include "plan/shortlist.h"
#include "report/report.h"

/* It says nothing unless the links have delays. */
void cut_describe(Report *report, const Scenario *mapped);

/* `longer` is {0} if no longer link parts the LPs. */
void cut_describe_longer(Report *report, const Scenario *mapped, const Plan *longer);

#endif
