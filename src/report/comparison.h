/* A prediction beside a measurement. */
#ifndef REPORT_COMPARISON_H
#define REPORT_COMPARISON_H

#include "report/describe.h"

typedef struct {
    const Scenario *scenario;
    Model model;                /* that the verdict is for */
    const Figures *by_model[2]; /* the refined model's and Bonnet's; the other one may be NULL */
    const Observed *observed;
} Comparison;

/* The three figures, with their errors and intervals. */
Status comparison_describe(Report *report, const Comparison *comparison);

/* The verdict, and the LPs that deviate most. */
Status comparison_describe_verdict(Report *report, const Comparison *comparison,
                                   const Verdict *verdict, double tolerance, uint64_t top);

#endif
