/* What a remote event and a barrier cost on this machine. */
#ifndef SIM_CALIBRATE_YAWNS_H
#define SIM_CALIBRATE_YAWNS_H

#include "sim/engine.h"

/* In seconds, from short YAWNS runs. `round` is for one of a barrier's ceil(log2 processes)
 * rounds. The engine needs two processes or more, and is left with nothing loaded. */
Status calibrate(Engine *engine, Diag *diag, double *message, double *round);

/* In each window of one unit of time, every LP sends one event `stride` LPs further on. */
Status calibrate_ring(Pool *pool, uint32_t lps, uint32_t stride, Diag *diag, Scenario *scenario);

#endif
