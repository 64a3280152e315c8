/* Conservative windows on shared memory, with no fixed partition. */
#ifndef SIM_PROTOCOLS_THREADS_H
#define SIM_PROTOCOLS_THREADS_H

#include "sim/kernel.h"

/* A window's groups are dealt into at most this many blocks for each thread. */
enum { THREADS_BLOCKS_EACH = 8 };

/* The kernel must be that of a lone process. */
Status threads_run(Kernel *kernel);

#endif
