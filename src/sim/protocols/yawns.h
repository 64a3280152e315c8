/* The conservative protocol with windows and barriers. */
#ifndef SIM_PROTOCOLS_YAWNS_H
#define SIM_PROTOCOLS_YAWNS_H

#include "sim/kernel.h"

/* Executes every event before the spec's end. Every process calls it, with an open kernel. */
Status yawns_run(Kernel *kernel);

#endif
