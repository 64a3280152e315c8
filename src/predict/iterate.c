/* Stepping the recurrence, judging its convergence, and writing its rows. */
#include "predict/iterate.h"

#include "base/number.h"

#include <inttypes.h>
#include <string.h>

/* Several rows in a row must be close, since a cycle passes through the fixed point. A block must
 * hold several of a cycle's periods to average it out. */
enum { SETTLED_ROWS = 4, FIRST_BLOCK = 64 };

static double distance(const double *a, const double *b, uint32_t n)
{
    double worst = 0;
#pragma omp simd reduction(max : worst)
    for (size_t i = 0; i < n; i++)
        worst = greater(worst, fabs(a[i] - b[i]));
    return worst;
}

static Status write_row(Output *states, const Recurrence *recurrence)
{
    const Scenario *scenario = recurrence->scenario;
    if (recurrence->window == 1) {
        fputs("window", states->file);
        for (uint32_t lp = 0; lp < scenario->lps; lp++) {
            fputc(',', states->file);
            output_csv_field(states->file, scenario_name(scenario, lp));
        }
        fputc('\n', states->file);
    }
    fprintf(states->file, "%" PRIu64, recurrence->window);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        fprintf(states->file, ",%.10g", recurrence_row(recurrence, 0)[lp]);
    fputc('\n', states->file);
    return output_check(states);
}

/* Averages the rows of windows 2^k .. 2^(k+1) - 1 under a Hann taper, (1 - cos(2 pi i / n)) / n.
 * Its weights sum to 1 and fade at both ends, so a cycle cancels whether or not its period
 * divides n. True when `average` is complete. */
static bool add_to_average(const Recurrence *recurrence, double *average)
{
    uint32_t n = recurrence->scenario->lps;
    uint64_t length = FIRST_BLOCK;
    if (recurrence->window < length)
        return false;
    while (2 * length <= recurrence->window)
        length *= 2;
    uint64_t place = recurrence->window - length;
    if (place == 0)
        memset(average, 0, n * sizeof *average);
    double weight = (1 - cos(2 * M_PI * (double)place / (double)length)) / (double)length;
    const double *row = recurrence_row(recurrence, 0);
    for (uint32_t lp = 0; lp < n; lp++)
        average[lp] += weight * row[lp];
    return place + 1 == length;
}

Status iterate(const Scenario *scenario, const Landing *landing, const IteratePlan *plan,
               Diag *diag, double *row, Iteration *iteration)
{
    SCRATCH(scratch);
    uint32_t n = scenario->lps;
    Recurrence recurrence;
    double *average;
    TRY(recurrence_start(&scratch, scenario, landing, &recurrence));
    NEW(&scratch, average, n);
    double top = plan->fixed_point[number_argmax(plan->fixed_point, n)];
    /* Bonnet's rule is that two rows differ by no more than the tolerance. Above 1000 events it
     * grows with the load, to stay clear of rounding. */
    double alike = plan->tolerance * greater(1, top / 1000);
    uint64_t unsettled = 0;
    const double *result;
    for (;; recurrence_step(&recurrence)) {
        if (plan->states)
            TRY(write_row(plan->states, &recurrence));
        result = recurrence_row(&recurrence, 0);
        double off = distance(result, plan->fixed_point, n) / top;
        unsettled = off > 0.01 ? recurrence.window : unsettled;
        bool converged =
            off <= plan->tolerance && distance(result, recurrence_row(&recurrence, 1), n) <= alike;
        if (!converged && !plan->startup_only && add_to_average(&recurrence, average) &&
            distance(average, plan->fixed_point, n) <= plan->tolerance * top && off > 0.01) {
            converged = true;
            result = average;
        }
        bool settled = recurrence.window >= unsettled + (converged ? 1 : SETTLED_ROWS);
        *iteration = (Iteration){converged, recurrence.window, settled ? unsettled + 1 : 0};
        if (converged || recurrence.window >= plan->max_windows || (plan->startup_only && settled))
            break;
        diag_progress(diag, "iterating", (double)recurrence.window / (double)plan->max_windows);
    }
    if (row)
        memcpy(row, result, n * sizeof *row);
    return STATUS_OK;
}
