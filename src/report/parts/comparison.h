/* A prediction beside a measurement. */
#ifndef REPORT_PARTS_COMPARISON_H
#define REPORT_PARTS_COMPARISON_H

#include "measure/verdict.h"
#include "report/parts/describe.h"

typedef struct {
    const Scenario *scenario;
    Model model;                /* that the verdict is for */
    const Figures *by_model[2]; /* the refined model's and Bonnet's; the other one may be NULL */
    const Observed *observed;
} Comparison;

/* The three figures, with their errors and intervals. */
Status comparison_describe(Report *report, const Comparison *comparison);

/* The fields `agrees` and `verdict`. */
void comparison_describe_answer(Report *report, Answer answer);

/* Up to two digits, since it is an estimate of what is needed. */
double comparison_round_up(double amount);

/* The verdict, and the LPs that deviate most. */
Status comparison_describe_verdict(Report *report, const Comparison *comparison,
                                   const Verdict *verdict, double tolerance, uint64_t top);

#endif
