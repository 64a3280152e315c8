/* The costs that a sweep goes by, measured on this machine. */
#ifndef STUDY_PARTS_CALIBRATION_H
#define STUDY_PARTS_CALIBRATION_H

#include "sim/engine.h"
#include "timing/protocol.h"

/* Replaces the costs that these protocols use, but for an event's. */
Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs);

#endif
