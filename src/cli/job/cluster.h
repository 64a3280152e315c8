/* What the command line leaves open, and the nodes that we run on settle. */
#ifndef CLI_JOB_CLUSTER_H
#define CLI_JOB_CLUSTER_H

#include "cli/request.h"
#include "sim/comm.h"

/* All the cores of an allocation of several nodes, which one process would leave idle; else 0. */
int cluster_processes(void);

/* Fills in --nodes and --cores for a command that runs a model or calibrates. Other answers do not
 * depend on where they are asked for. */
void cluster_adopt(const Comm *comm, Request *request);

#endif
