/* What a report says of a cluster's nodes. It says nothing if none were named. */
#ifndef REPORT_PARTS_NODES_H
#define REPORT_PARTS_NODES_H

#include "report/report.h"
#include "study/scale.h"

/* " on 2 nodes". */
const char *nodes_in_words(Report *report, const Costs *costs, uint32_t processors);

void nodes_describe_costs(Report *report, const ScaleResult *result);

/* Of one mapping. */
void nodes_describe_traffic(Report *report, const Costs *costs, uint32_t processors,
                            const Outlook *outlook);

#endif
