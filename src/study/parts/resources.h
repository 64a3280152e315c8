/* What a whole run under a plan takes, by its recording. See docs/clusters.md. */
#ifndef STUDY_PARTS_RESOURCES_H
#define STUDY_PARTS_RESOURCES_H

#include "simulators/simulator.h"
#include "trace/recording.h"

/* Each is NAN if the recording does not say. */
typedef struct {
    double seconds;             /* of wall time, with the set-up */
    double peak_bytes_per_node; /* on the fullest: the sum of its processes' resident sets */
} Resources;

/* What `seconds` rests on. */
typedef enum {
    EXTENT_WHOLE,
    EXTENT_SCALED, /* the start, which is scaled up to the model's planned end */
    EXTENT_START   /* the start alone, so the run takes longer by an unknown amount */
} Extent;

Extent resources_extent(const Manifest *manifest);

/* Processor p is on node p / cores, and all are on one machine if `cores` is 0. Threads make one
 * process on each node. `recording` and `simulator` may be NULL. A mapping to one processor is a
 * sequential run, and needs no `processor`. O(LPs + processors). */
Status resources_estimate(const Recording *recording, const Simulator *simulator,
                          const Protocol *protocol, const Mapping *mapping, uint32_t cores,
                          double speedup, Resources *resources);

#endif
