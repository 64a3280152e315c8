/* What is asked of a model. */
#ifndef SIMULATORS_HOST_TASK_H
#define SIMULATORS_HOST_TASK_H

#include "simulators/host/model.h"

typedef enum { TASK_RECORD } TaskKind;

typedef struct {
    TaskKind kind;
    const char *work;  /* a directory for what the adapter reports */
    WordList settings; /* variables for the adapters' core */
} Task;

#endif
