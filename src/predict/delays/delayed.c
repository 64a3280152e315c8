/* Choosing between the closed form for full windows and the sampling of sparse ones. */
#include "predict/delays/delayed.h"

#include "base/number.h"
#include "predict/delays/bursts.h"
#include "predict/delays/sparse_windows.h"

/* The events that fire within `horizon` of a random instant. */
static double arrivals_within(const Walker *walker, double horizon)
{
    double sum = 0;
    for (size_t m = 0; m < walker->motion->moves; m++)
        sum += motion_arrivals(walker->scenario, &walker->motion->move[m], horizon);
    return sum;
}

/* The closed form takes the gap between windows roughly, so that must be under 1% of a window:
 * either a window holds a hundred bursts, or its first hundredth is empty only once in e^7. */
static bool is_full(const Walker *walker, double bursts)
{
    return bursts >= 100 ||
           (bursts >= 24 && arrivals_within(walker, walker->scenario->lookahead / 100) >= 7);
}

Status delayed_windows(Walker *walker, double *span, double *parallelism)
{
    double lookahead = walker->scenario->lookahead;
    double bursts = arrivals_within(walker, lookahead);
    double spacing = 1 / number_sum(walker->motion->rate, walker->scenario->lps);
    if (bursts < 1e-9) { /* windows never meet, and are too narrow to sample: each is one burst */
        *span = lookahead / bursts;
        *parallelism = 1;
        return STATUS_OK;
    }
    if (!is_full(walker, bursts)) {
        TRY(sparse_windows_sample(walker, bursts, span, parallelism));
        *span = fmax(*span, greater(lookahead, spacing));
        return STATUS_OK;
    }
    /* The gap is the wait for one arrival. Events that follow each other at once arrive as one. */
    *span = lookahead + spacing / arrivals_within(walker, spacing);
    return bursts_parallelism(walker, *span, parallelism);
}
