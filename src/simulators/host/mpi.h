/* Starting a model's ranks with the MPI that it was built with. */
#ifndef SIMULATORS_HOST_MPI_H
#define SIMULATORS_HOST_MPI_H

#include "simulators/host/task.h"

/* The path of that MPI's "mpirun" or "mpicxx". */
Status mpi_find_tool(const ModelProcess *model, const char *tool, Diag *diag, const char **path);

bool mpi_is_loaded(const ModelProcess *model);

/* Turns the process into the launcher of copies of itself: one for each processor of the task, or
 * under a protocol of threads for each node. */
Status mpi_launch(ModelProcess *model, const Task *task, Diag *diag);

/* Adds mpirun's options for so many ranks, of which `span.cores` go on each node. */
Status mpi_place(Pool *pool, bool open_mpi, uint32_t ranks, NodeSpan span, WordList *words);

/* Adds what a job needs, as root or not, and on any number of cores. One on this host alone keeps
 * off the network. The user's own values win. */
Status mpi_set_environment(Pool *pool, NodeSpan span, WordList *environment);

/* For one process, which needs no launcher. If its command is to be printed, that gains the
 * variables. */
Status mpi_launch_alone(ModelProcess *model, const Task *task);

#endif
