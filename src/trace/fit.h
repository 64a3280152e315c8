/* The EPHOLD scenario that is closest to a trace. See docs/traces.md. */
#ifndef TRACE_FIT_H
#define TRACE_FIT_H

#include "trace/recording.h"

typedef struct {
    Scenario scenario; /* its grains also pay for the folded events */

    double horizon;  /* events sent after this are left out: the longer ones are missing */
    uint64_t folded; /* events that an LP sent itself within the lookahead */
} Fit;

/* `spec` gives the lookahead and the seed. The scenario borrows the trace's names. */
Status fit_trace(Pool *pool, const Recording *recording, const ScenarioSpec *spec, Diag *diag,
                 Fit *fit);

#endif
