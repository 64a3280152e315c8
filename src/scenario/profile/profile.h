/* What a profiler measured at each LP, over a whole run. See docs/sst.md. */
#ifndef SCENARIO_PROFILE_PROFILE_H
#define SCENARIO_PROFILE_PROFILE_H

#include "base/status.h"

typedef struct {
    const char *path;
    const char *title; /* how the file was read, in words */
    double *work;      /* by LP, as are the next two; an idle LP has 0 */
    double *events;    /* with clock ticks; the work, if the file counts none */
    double *ticks;     /* those of the events that cannot have come over a link */
    uint32_t idle;     /* LPs with no work */
    /* --event-rate and --event-cost speak of events, and the clock ticks come on top of those. In
     * the model a tick is an event too, so it has this many for each. */
    double calls_per_event;
    double mean_cost; /* all the seconds over the events; 0 if the file lacks either */
} WorkProfile;

#endif
