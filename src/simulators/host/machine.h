/* What this machine has for a model's ranks. */
#ifndef SIMULATORS_HOST_MACHINE_H
#define SIMULATORS_HOST_MACHINE_H

#include "simulators/host/allocation.h"

/* By this process's affinity mask and its control group's quota. */
uint32_t machine_own_cores(void);

/* Those that this process may use, or all those of its allocation. */
uint32_t machine_cores(void);

/* Whether some node would have more of the processors than cores. */
bool machine_is_oversubscribed(NodeSpan span);

/* The bytes that are free, within the control group's limit. */
Status machine_memory(double *bytes);

#endif
