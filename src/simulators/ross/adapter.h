/* Recording and launching ROSS, by its own options. */
#ifndef SIMULATORS_ROSS_ADAPTER_H
#define SIMULATORS_ROSS_ADAPTER_H

#include "simulators/host/task.h"

/* Up to one that is {0}. The first of each protocol is its usual one. */
extern const Tuning ross_tunings[];

bool ross_detect(const ModelProcess *process);
Status ross_prepare(ModelProcess *model, const Task *task, Diag *diag);

#endif
