/* The conservative protocol with null messages. */
#ifndef SIM_PROTOCOLS_CMB_H
#define SIM_PROTOCOLS_CMB_H

#include "sim/kernel.h"

/* Executes every event before the spec's end. Every process calls it, with an open kernel. */
Status cmb_run(Kernel *kernel);

#endif
