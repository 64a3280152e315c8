/* The window state matrix, C[i+1+q][k] += sum over j of a(j,k) S[q][j] C[i][j], a row at a time.
 * Only as many rows are kept as S has terms. */
#ifndef PREDICT_RECURRENCE_H
#define PREDICT_RECURRENCE_H

#include "predict/landing.h"
#include "predict/spread.h"

typedef struct {
    const Scenario *scenario;
    const Landing *landing; /* by PDF, all with the same number of terms */
    uint64_t window;        /* the number of the current row; 1 is the initial load */
    double *rows;           /* a ring of terms + 2 */
    double *waiting;        /* by sender: the remainder that has not left yet */
    Spread spread;
} Recurrence;

Status recurrence_start(Pool *pool, const Scenario *scenario, const Landing *landing,
                        Recurrence *recurrence);

/* The row of `back` windows ago, for `back` up to terms + 1. */
double *recurrence_row(const Recurrence *recurrence, uint32_t back);

void recurrence_step(Recurrence *recurrence);

/* Enough terms to leave under `tail` of each PDF to the remainder, as far as `most` and memory
 * allow. */
uint32_t recurrence_terms(const Scenario *scenario, uint32_t most, double tail);

/* Roughly the operations in one step. */
double recurrence_cost(const Scenario *scenario, uint32_t terms);

#endif
