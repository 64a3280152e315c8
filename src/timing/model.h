/* What the timing models of the protocols share. Each plays an event graph on modelled processors
 * and adds up costs. None shares code with the engine, which is their check. */
#ifndef TIMING_MODEL_H
#define TIMING_MODEL_H

#include "timing/event_graph/event_graph.h"
#include "timing/yawns.h"

#include <math.h>

/* A bound on optimism that follows the rollbacks. */
#define OPTIMISM_ADAPTIVE (-1.0)

typedef struct {
    const EventGraph *event_graph;
    /* Its graph and links are the channels. Under a conservative protocol it has the lookahead of
     * its mapping. For threads the mapping gives the groups, and may be one for each LP. */
    const Scenario *mapped;
    Costs costs;
    uint32_t threads; /* only for that protocol */
    double optimism;  /* how far past GVT Time Warp may go; 0 for the default */
} TimingSpec;

/* What does not apply to a protocol stays as timing_unknown leaves it. */
typedef struct {
    double speedup;
    Limit limit;
    double nulls_per_event;
    double event_efficiency; /* committed events over executed ones */
    double rollbacks_per_event;
    double optimism; /* the bound that was used, its mean if it was adaptive, or NAN for none */
    double chain;    /* the groups or events that a thread takes at once */
} Timing;

static inline Timing timing_unknown(void)
{
    return (Timing){.speedup = 1,
                    .nulls_per_event = NAN,
                    .event_efficiency = NAN,
                    .rollbacks_per_event = NAN,
                    .optimism = NAN,
                    .chain = NAN};
}

/* Seconds of executing events: in all, on the busiest processor, and at the busiest LP. */
typedef struct {
    double whole, busiest, hottest;
} Busy;

/* Of the first `steps` steps. */
Status timing_busy(const TimingSpec *spec, uint32_t steps, Busy *busy);

/* Through causes and each LP's own order, where a unit of work takes `cost`. */
Status timing_critical_path(const TimingSpec *spec, double cost, double *length);

/* A function of its spec alone, which threads may call at once. It takes two processors or more. */
typedef Status TimingModel(const TimingSpec *spec, Timing *timing);

#endif
