/* Taking over a model of OMNeT++. */
#ifndef SIMULATORS_OMNETPP_ADAPTER_H
#define SIMULATORS_OMNETPP_ADAPTER_H

#include "simulators/host/task.h"

bool omnetpp_detect(const ModelProcess *process);
Status omnetpp_prepare(ModelProcess *model, const Task *task, Diag *diag);

#endif
