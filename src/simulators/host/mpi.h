/* Starting a model's ranks with the MPI that it was built with. */
#ifndef SIMULATORS_HOST_MPI_H
#define SIMULATORS_HOST_MPI_H

#include "simulators/host/task.h"

/* The path of that MPI's "mpirun" or "mpicxx". */
Status mpi_find_tool(const ModelProcess *model, const char *tool, Diag *diag, const char **path);

bool mpi_is_loaded(const ModelProcess *model);

/* Turns the process into the launcher of `ranks` copies of itself. */
Status mpi_launch(ModelProcess *model, uint32_t ranks, const Task *task, Diag *diag);

/* Adds what a job on this machine alone needs, as root or not, and on any number of cores. The
 * user's own values win. */
Status mpi_set_local(Pool *pool, WordList *environment);

/* For one process, which needs no launcher. If its command is to be printed, that gains the
 * variables. */
Status mpi_launch_alone(ModelProcess *model, const Task *task);

#endif
