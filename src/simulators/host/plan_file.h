/* Writing the plan for adapters/core/plan.c to read. */
#ifndef SIMULATORS_HOST_PLAN_FILE_H
#define SIMULATORS_HOST_PLAN_FILE_H

#include "simulators/host/task.h"

/* A name for a file of a mapping, which another mapping does not get. */
Status plan_file_name(Pool *pool, const Mapping *mapping, uint32_t lps, const char *extension,
                      const char **name);

/* Writes the task's mapping, with the scenario's links, into `directory`, and names the file in the
 * task's settings. */
Status plan_file_write(Pool *pool, const char *directory, Diag *diag, Task *task);

#endif
