/* Whether a measurement bears a prediction out, refutes it, or cannot tell. See docs/runs.md. */
#ifndef MEASURE_VERDICT_H
#define MEASURE_VERDICT_H

#include "measure/observed.h"

/* From best to worst. */
typedef enum { ANSWER_AGREES, ANSWER_UNDECIDED, ANSWER_DISAGREES } Answer;

typedef struct {
    Answer answer; /* the worst of the three */
    Answer events, per_window, lps;
    uint32_t outliers; /* LPs that are off by more than the tolerance and their noise */
    double *deviation; /* by LP: the difference in standard errors, unsigned */
} Verdict;

typedef struct {
    double tolerance; /* relative */
    /* Where batches are not independent: the population, times the runs. Else infinity. An LP that
     * holds n of these events may stay 1 / sqrt(n) off throughout, which no batch shows. */
    double walkers;
} Standard;

/* Measured mean-load parallelism divides by a maximum of noisy means, so it has no part in this. */
Status verdict_reach(Pool *pool, const Observed *observed, const Figures *predicted, uint32_t lps,
                     Standard standard, Verdict *verdict);

/* Half-widths around an observed figure. */
typedef struct {
    double margin; /* its 95% interval; NAN if there is none */
    double doubt;  /* what chance exceeds once in a thousand times, on either side */
    double excuse; /* how much of a miss is put down to chance; as a rule, the doubt */
} Leeway;

Leeway verdict_leeway(const Observed *observed, double figure, double margin);

/* It disagrees beyond the tolerance and the excuse. It agrees within the tolerance and the margin,
 * if the doubt also rules out a gross error. */
Answer verdict_on_figure(double predicted, double observed, Leeway leeway, double tolerance);

/* The relative error that agreement rules out. */
double verdict_gross_error(double tolerance);

/* How many times as much data should decide what is undecided. */
double verdict_shortfall(const Observed *observed, double tolerance);

static inline Answer verdict_worse(Answer a, Answer b)
{
    return a > b ? a : b;
}

#endif
