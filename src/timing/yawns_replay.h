/* Replaying a recording as a real simulator would run it: under its rules for windows, and with
 * each slice standing for its part of the run. See docs/recording.md. */
#ifndef TIMING_YAWNS_REPLAY_H
#define TIMING_YAWNS_REPLAY_H

#include "timing/yawns.h"
#include "trace/recording.h"

/* Sums over windows, in units of grain. `peak` is of the work alone, and `busiest` of work and
 * messages. */
typedef struct {
    double windows, events, work, remote, between_nodes, peak, busiest;
    double quiet;   /* windows in which no message is sent */
    double skipped; /* windows of the warm-up, which are in no other sum */
} WindowTotals;

/* True if the plain replay of trace/window_costs.h would not do. */
bool yawns_replay_is_needed(const Recording *recording, const Costs *costs);

/* The recording must have its messages listed. Of each slice of a thinned recording it plays only
 * the first `share`. O(events). */
Status yawns_replay(const Recording *recording, const Scenario *mapped, const Costs *costs,
                    double share, WindowTotals *totals);

#endif
