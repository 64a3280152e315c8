/* The MPI calls behind a Comm, and their stand-ins for a lone process. */
#include "sim/comm.h"

#include "sim/oversubscribed.h"

#include <mpi.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TAG_PASS = 1, LARGEST_PIECE = 1 << 30 };

bool comm_is_launched(void)
{
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK") ||
           getenv("PMI_SIZE");
}

/* A launcher may run within a step of Slurm's, so that comes last. */
int comm_started(void)
{
    static const char *const variables[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                                            "SLURM_STEP_NUM_TASKS"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value)
            return (int)strtol(value, NULL, 10);
    }
    return 0;
}

const char *comm_launcher(void)
{
#if defined(OPEN_MPI)
    return "mpirun.openmpi";
#elif defined(MPICH)
    return "mpirun.mpich";
#else
    return "mpirun";
#endif
}

bool comm_is_open_mpi(void)
{
    return strcmp(comm_launcher(), "mpirun.openmpi") == 0;
}

/* Processes that can share memory are on one node. */
static void find_nodes(Comm *comm)
{
    MPI_Comm node;
    int place;
    int first = comm->rank;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_rank(node, &place);
    MPI_Comm_size(node, &comm->cores);
    MPI_Bcast(&first, 1, MPI_INT, 0, node);
    MPI_Bcast(&comm->cores, 1, MPI_INT, 0, MPI_COMM_WORLD);
    uint64_t counts[] = {place == 0, first != comm->rank - comm->rank % comm->cores};
    comm_sum(comm, counts, COUNT_OF(counts));
    comm->nodes = (int)counts[0];
    comm->scattered = counts[1] > 0;
    comm->node_handle = MPI_Comm_c2f(node);
}

Comm comm_join(void)
{
    Comm comm = COMM_ALONE;
    if (!comm_is_launched())
        return comm;
    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &comm.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &comm.size);
    comm.joined = true;
    comm.handle = MPI_Comm_c2f(MPI_COMM_WORLD);
#ifndef OPEN_MPI
    comm.oversubscribed = getenv(COMM_OVERSUBSCRIBED_VARIABLE) != NULL;
#endif
    find_nodes(&comm);
    return comm;
}

Comm comm_of_first_node(const Comm *comm)
{
    Comm node = *comm;
    node.size = comm->cores;
    node.nodes = 1;
    node.handle = comm->node_handle;
    node.joined = false;
    return node;
}

void comm_leave(Comm *comm)
{
    if (comm->joined)
        MPI_Finalize();
    comm->joined = false;
}

void comm_abort(int exit_status)
{
    MPI_Abort(MPI_COMM_WORLD, exit_status);
}

void comm_announce(const Comm *comm, void *data, size_t bytes)
{
    if (comm->size == 1)
        return;
    MPI_Request request;
    MPI_Ibcast(data, (int)bytes, MPI_BYTE, 0, MPI_Comm_f2c(comm->handle), &request);
    for (int done = comm->rank == 0; !done;) {
        MPI_Request_get_status(request, &done, MPI_STATUS_IGNORE);
        if (!done)
            nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
    MPI_Wait(&request, MPI_STATUS_IGNORE);
}

void comm_pass(const Comm *comm, int from, int to, void *data, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += LARGEST_PIECE) {
        int piece = (int)(bytes - at < LARGEST_PIECE ? bytes - at : LARGEST_PIECE);
        if (comm->rank == from)
            MPI_Send((char *)data + at, piece, MPI_BYTE, to, TAG_PASS, MPI_Comm_f2c(comm->handle));
        else
            MPI_Recv((char *)data + at, piece, MPI_BYTE, from, TAG_PASS, MPI_Comm_f2c(comm->handle),
                     MPI_STATUS_IGNORE);
    }
}

static void reduce(const Comm *comm, void *values, int count, MPI_Datatype type, MPI_Op operation)
{
    MPI_Request request;
    if (comm->oversubscribed) {
        MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, MPI_Comm_f2c(comm->handle),
                       &request);
        oversubscribed_wait(comm->oversubscribed, &request);
    } else if (comm->size > 1) {
        MPI_Allreduce(MPI_IN_PLACE, values, count, type, operation, MPI_Comm_f2c(comm->handle));
    }
}

void comm_sum(const Comm *comm, uint64_t *values, int count)
{
    reduce(comm, values, count, MPI_UINT64_T, MPI_SUM);
}

double comm_sum_real(const Comm *comm, double value)
{
    reduce(comm, &value, 1, MPI_DOUBLE, MPI_SUM);
    return value;
}

double comm_least(const Comm *comm, double value)
{
    reduce(comm, &value, 1, MPI_DOUBLE, MPI_MIN);
    return value;
}

Status comm_gather(Pool *pool, const Comm *comm, size_t item_size, void **items, size_t *count)
{
    if (comm->rank) {
        comm_pass(comm, comm->rank, 0, count, sizeof *count);
        comm_pass(comm, comm->rank, 0, *items, *count * item_size);
        return STATUS_OK;
    }
    for (int from = 1; from < comm->size; from++) {
        size_t more = 0;
        comm_pass(comm, from, 0, &more, sizeof more);
        char *grown = pool_resize(pool, *items, *count + more, item_size);
        if (!grown)
            return STATUS_MEMORY;
        *items = grown;
        comm_pass(comm, from, 0, grown + *count * item_size, more * item_size);
        *count += more;
    }
    return STATUS_OK;
}
