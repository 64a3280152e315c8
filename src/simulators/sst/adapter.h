/* Recognising SST, and loading our partitioner and profile tools into it. */
#ifndef SIMULATORS_SST_ADAPTER_H
#define SIMULATORS_SST_ADAPTER_H

#include "simulators/host/task.h"

bool sst_detect(const ModelProcess *process);
Status sst_prepare(ModelProcess *model, const Task *task, Diag *diag);

#endif
