/* The MPI calls behind a Comm, and their stand-ins for a lone process. */
#include "sim/comm.h"

#include "sim/oversubscribed.h"

#include <mpi.h>
#include <stdlib.h>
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
#ifndef OPEN_MPI
    comm.oversubscribed = getenv(COMM_OVERSUBSCRIBED_VARIABLE) != NULL;
#endif
    return comm;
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
    MPI_Ibcast(data, (int)bytes, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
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
            MPI_Send((char *)data + at, piece, MPI_BYTE, to, TAG_PASS, MPI_COMM_WORLD);
        else
            MPI_Recv((char *)data + at, piece, MPI_BYTE, from, TAG_PASS, MPI_COMM_WORLD,
                     MPI_STATUS_IGNORE);
    }
}

static void reduce(const Comm *comm, void *values, int count, MPI_Datatype type, MPI_Op operation)
{
    MPI_Request request;
    if (comm->oversubscribed) {
        MPI_Iallreduce(MPI_IN_PLACE, values, count, type, operation, MPI_COMM_WORLD, &request);
        oversubscribed_wait(comm->oversubscribed, &request);
    } else if (comm->size > 1) {
        MPI_Allreduce(MPI_IN_PLACE, values, count, type, operation, MPI_COMM_WORLD);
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
