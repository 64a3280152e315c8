/* The EPHOLD scenario that is closest to a trace. See docs/traces.md. */
#ifndef TRACE_FIT_H
#define TRACE_FIT_H

#include "trace/recording.h"

/* Up to this many LPs each get their own quantiles, for which all increments are copied and sorted.
 * More get the nearest gamma distribution. */
enum { FIT_EMPIRICAL_LPS = 256 };

typedef struct {
    Scenario scenario; /* its grains also pay for the folded events */

    double horizon;  /* events sent after this are left out: the longer ones are missing */
    uint64_t folded; /* events that an LP sent itself within the lookahead */
} Fit;

/* `spec` gives the lookahead and the seed. The scenario borrows the trace's names. */
Status fit_trace(Pool *pool, const Recording *recording, const ScenarioSpec *spec, Diag *diag,
                 Fit *fit);

/* The horizon that the fit will have. */
double fit_horizon(const Recording *recording);

#endif
