/* The costs that a sweep goes by, measured on this machine. */
#ifndef STUDY_PARTS_CALIBRATION_H
#define STUDY_PARTS_CALIBRATION_H

#include "sim/engine.h"
#include "timing/protocol.h"

typedef struct {
    const char *key; /* as JSON has it */
    size_t offset;   /* in Costs */
} CalibratedCost;

enum { CALIBRATED_COSTS = 15 };

extern const CalibratedCost calibrated_costs[CALIBRATED_COSTS + 1];

/* Replaces the costs that these protocols use, but for an event's, by the median of a few turns.
 * Each one's `spread` is half of their range, or NAN if it was not measured. */
Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs,
                       double spread[CALIBRATED_COSTS]);

#endif
