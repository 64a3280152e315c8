/* What is asked of a model. */
#ifndef SIMULATORS_HOST_TASK_H
#define SIMULATORS_HOST_TASK_H

#include "simulators/host/allocation.h"
#include "simulators/host/layout.h"
#include "simulators/host/model.h"
#include "timing/protocol.h"

typedef enum { TASK_RECORD, TASK_SEQUENTIAL /* a trial to compare with */, TASK_PARALLEL } TaskKind;

typedef struct {
    TaskKind kind;
    const char *work;  /* a directory for what the adapter reports */
    WordList settings; /* variables for the adapters' core */
    WordList options;  /* more of the simulator's own */
    /* Of a parallel run. */
    const Scenario *scenario;
    const Mapping *mapping;
    NodeSpan span; /* of its processors */
    const Protocol *protocol;
    const Tuning *tuning; /* these two if the model places its own LPs */
    const char *sizing;
    bool printed; /* the command will be run without us */
} Task;

#endif
