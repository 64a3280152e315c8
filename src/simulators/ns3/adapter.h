/* Recognising an ns-3 model, and loading our adapter into it. */
#ifndef SIMULATORS_NS3_ADAPTER_H
#define SIMULATORS_NS3_ADAPTER_H

#include "simulators/host/task.h"

bool ns3_detect(const ModelProcess *process);
Status ns3_prepare(ModelProcess *model, const Task *task, Diag *diag);

#endif
