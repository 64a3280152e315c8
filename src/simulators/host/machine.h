/* What this machine has for a model's ranks. */
#ifndef SIMULATORS_HOST_MACHINE_H
#define SIMULATORS_HOST_MACHINE_H

#include "base/status.h"

/* Those that this process may use. */
uint32_t machine_cores(void);

/* The bytes that are free, within the control group's limit. */
Status machine_memory(double *bytes);

#endif
