/* What a remote event and a barrier cost on this machine. */
#ifndef SIM_CALIBRATE_YAWNS_H
#define SIM_CALIBRATE_YAWNS_H

#include "sim/engine.h"

/* In seconds, from short YAWNS runs. `round` is for one of a barrier's ceil(log2 processes)
 * rounds. On several nodes, the message is one between them. The engine needs two processes or
 * more, and is left with nothing loaded. */
Status calibrate(Engine *engine, Diag *diag, double *message, double *round);

/* Loads a scenario with a lookahead of 1 and `events` at each LP. It uses up `edges`. */
Status calibrate_load(Pool *pool, Engine *engine, uint32_t lps, EdgeList *edges, const char *pdf,
                      uint32_t events, Diag *diag);

/* The same for a ring: in each window, every LP sends one event `stride` LPs further on. */
Status calibrate_ring(Pool *pool, Engine *engine, uint32_t lps, uint32_t stride, Diag *diag);

#endif
