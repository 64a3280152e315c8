/* How far past GVT one process of Time Warp may go. */
#ifndef SIM_PROTOCOLS_OPTIMISM_H
#define SIM_PROTOCOLS_OPTIMISM_H

#include "sim/run.h"
#include "sim/share.h"

typedef struct {
    double bound;
    double least;
    bool adaptive;
    /* Since the bound was last judged, when the counters were `judged`: */
    bool reached;    /* an event had to wait for it */
    double landings; /* how far past GVT each rollback went back to, added up */
    Counters judged;
} Optimism;

/* `asked` is a RunSpec's. */
Optimism optimism_start(double asked, const ShareSizes *size);

static inline void optimism_note_rollback(Optimism *optimism, double past_gvt)
{
    optimism->landings += past_gvt;
}

/* Call it after each GVT, with this process's counters. It leaves a fixed bound alone. */
void optimism_adapt(Optimism *optimism, const Counters *counters);

#endif
