/* Running the recurrence until it reaches its fixed point. */
#ifndef PREDICT_ITERATE_H
#define PREDICT_ITERATE_H

#include "io/output.h"
#include "predict/recurrence.h"

typedef struct {
    const double *fixed_point;
    double tolerance;
    uint64_t max_windows;
    bool startup_only; /* stop as soon as the start-up is over */
    Output *states;    /* or NULL */
} IteratePlan;

typedef struct {
    bool converged;
    uint64_t windows;
    uint64_t startup; /* windows until each LP stays within 1% of the busiest one's load of its
                         steady value; 0 if that was not seen */
} Iteration;

/* "Two rows alike" is not convergence on a graph that mixes slowly, so a row must also be within
 * the tolerance of the fixed point. Where rows go round in a cycle, their average is used.
 * `row` gets the result, and may be NULL. */
Status iterate(const Scenario *scenario, const Landing *landing, const IteratePlan *plan,
               Diag *diag, double *row, Iteration *iteration);

#endif
