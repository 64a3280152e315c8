/* The phases of a trace: stretches in which the work falls on different LPs. A phase may come back.
 */
#ifndef TRACE_PHASES_H
#define TRACE_PHASES_H

#include "trace/recording.h"

enum { MOST_PHASES = 12, PHASE_BINS = 128 };

/* The events from the warm-up on, in bins of equally many. */
typedef struct {
    uint32_t count; /* 1 if the load is steady. They are numbered as they first come */
    uint32_t bins;
    size_t first, events;
    uint8_t of_bin[PHASE_BINS];
} Phases;

/* O(events), of which it samples a long trace's. */
Status phases_find(const Recording *recording, Phases *phases);

/* A bin's first event; that of `bins` is the trace's end. */
static inline size_t phases_bin_start(const Phases *phases, uint32_t bin)
{
    return phases->first + phases->events * bin / phases->bins;
}

/* Each LP's work in each phase, as [lp * count + phase]. */
Status phases_weigh(Pool *pool, const Recording *recording, const Phases *phases, double **work);

#endif
