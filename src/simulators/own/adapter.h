/* Recognising a program that uses ephold_trace.h, and loading our adapter into it. */
#ifndef SIMULATORS_OWN_ADAPTER_H
#define SIMULATORS_OWN_ADAPTER_H

#include "simulators/host/task.h"

bool own_detect(const ModelProcess *process);
Status own_prepare(ModelProcess *model, const Task *task, Diag *diag);

#endif
