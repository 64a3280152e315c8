/* A model is started in Slurm's allocation. Our own job has started, and knows its nodes. */
#include "cli/job/cluster.h"

#include "simulators/host/allocation.h"

int cluster_processes(void)
{
    Allocation given = allocation_find();
    return given.nodes > 1 ? (int)(given.nodes * given.cores) : 0;
}

void cluster_adopt(const Comm *comm, Request *request)
{
    Options *options = &request->options;
    Allocation given = {0};
    if (request->command & (FOR_LAUNCH | FOR_VERIFY_MODEL | FOR_TUNE))
        given = allocation_find();
    else if (options->calibrate && comm->nodes > 1)
        given = (Allocation){.nodes = (uint32_t)comm->nodes, .cores = (uint32_t)comm->cores};
    if (given.nodes < 2 && !options->nodes)
        return;
    options->nodes = options->nodes ? options->nodes : given.nodes;
    options->cores = options->cores ? options->cores : given.cores;
}
