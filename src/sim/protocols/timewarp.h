/* The optimistic protocol, with rollback. */
#ifndef SIM_PROTOCOLS_TIMEWARP_H
#define SIM_PROTOCOLS_TIMEWARP_H

#include "sim/kernel.h"

/* Executes every event before the spec's end. Every process calls it, with an open kernel. */
Status timewarp_run(Kernel *kernel);

#endif
