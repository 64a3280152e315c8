/* Whether a plan fits an allocation, and how many runs of it fit at once. See docs/clusters.md. */
#ifndef STUDY_PARTS_CAPACITY_H
#define STUDY_PARTS_CAPACITY_H

#include "plan/sweep.h"
#include "study/input/deployment.h"

typedef struct {
    const Simulator *simulator;
    const Recording *recording;
    double nodes, cores;
    double memory, runs; /* as in MapSpec */
    ScaleRow alone;      /* a sequential run, rated */
} Capacity;

/* If `map` names no nodes, the allocation is one of `processors` cores. `recording` may be NULL. */
Status capacity_open(const MapSpec *map, const Recording *recording, const Protocol *protocol,
                     uint32_t processors, Capacity *capacity);

/* Sets what a row takes of the allocation, by its speed-up. Under a recording that `record` made, a
 * row of several processors must have its mapping. */
Status capacity_rate(const Capacity *capacity, ScaleRow *row);

/* Where a sequential run does not fit, advises the best row that does, however slow it is. It fails
 * if there is none. */
Status capacity_insist(const Capacity *capacity, Diag *diag, ScaleSummary *summary);

#endif
