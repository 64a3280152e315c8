/* The protocols, for the table in sim/engine.c. Each executes every event before the spec's end.
 * Every process calls it, with an open kernel. */
#ifndef SIM_PROTOCOLS_PROTOCOLS_H
#define SIM_PROTOCOLS_PROTOCOLS_H

#include "sim/kernel.h"

/* Conservative, with windows and barriers. */
Status yawns_run(Kernel *kernel);

/* Conservative, with null messages. */
Status cmb_run(Kernel *kernel);

/* Optimistic, with rollback. */
Status timewarp_run(Kernel *kernel);

/* Conservative windows on shared memory, with no fixed partition. The kernel must be that of a lone
 * process. */
Status threads_run(Kernel *kernel);

/* A window's groups are dealt into at most this many blocks for each thread. */
enum { THREADS_BLOCKS_EACH = 8 };

#endif
