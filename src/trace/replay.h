/* What a trace says by itself: its lookahead, its YAWNS windows and its critical path. */
#ifndef TRACE_REPLAY_H
#define TRACE_REPLAY_H

#include "measure/observed.h"
#include "trace/critical_path.h"
#include "trace/recording.h"

/* Events that start together come in waves for some hops. */
enum { STARTING_HOPS = 10 };
enum { BINDING_EDGES = 5, TIMELINE_POINTS = 200 };

/* The increments of the events that cross from one processor to another. */
typedef struct {
    double least; /* infinity if none crosses */

    uint64_t crossing, too_short;
    uint32_t edges; /* the first few that have the least increment */
    uint32_t source[BINDING_EDGES], target[BINDING_EDGES];
} Crossings;

/* `too_short` counts those under `lookahead`. */
Crossings replay_crossings(const Trace *trace, const Mapping *mapping, double lookahead);

typedef struct {
    uint64_t windows;  /* in the whole trace */
    Observed observed; /* from the warm-up on */
    /* Variance over mean of the events in equal spans; independent events give at most 1. */
    double dispersion;
    double hops; /* the trace's length over its mean increment */
    /* What the dispersion is at least, but for one chance in a thousand, in the whole spans that
     * follow the start's waves. 0 if there are too few. */
    double least_dispersion;
    uint32_t points; /* of per-window parallelism over virtual time */
    double time[TIMELINE_POINTS], parallelism[TIMELINE_POINTS];
} Replay;

/* Of the scenario, this uses the lookahead, the grains and the mapping. */
Status replay_windows(Pool *pool, const Recording *recording, const Scenario *scenario, Diag *diag,
                      Replay *replay);

/* Adds the dispersions and the hops to such a replay. */
void replay_bursts(const Recording *recording, double lookahead, Replay *replay);

#endif
