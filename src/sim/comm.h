/* The processes of a job. A lone process makes no MPI calls, which saves it the half second of
 * MPI_Init. An MPI failure ends the job. */
#ifndef SIM_COMM_H
#define SIM_COMM_H

#include "base/pool.h"

typedef struct {
    int rank, size;
    bool joined;         /* MPI is initialised */
    bool oversubscribed; /* there are more processes than cores, and MPI does not yield by itself */
    int nodes, cores;    /* the hosts, and the processes on the first; 0 without MPI */
    bool scattered;      /* some process p is not on node p / cores */
    int handle,
        node_handle; /* its communicator and that of this node, as MPI_Comm_c2f gives them */
} Comm;

/* Set if there are more processes than cores. Open MPI then yields, and under other MPIs we do. */
#define COMM_OVERSUBSCRIBED_VARIABLE "OMPI_MCA_mpi_yield_when_idle"

#define COMM_ALONE ((Comm){.size = 1})

/* True under mpirun, srun and the like. */
bool comm_is_launched(void);

/* How many processes the launcher says it started, whether or not they can join; 0 without one. */
int comm_started(void);

/* The name that tells this MPI's mpirun from another's in the same directory. */
const char *comm_launcher(void);

bool comm_is_open_mpi(void);

/* Joins the launcher's job, if there is one. */
Comm comm_join(void);

/* For a process on it, in a job that is not scattered. To leave it does nothing. */
Comm comm_of_first_node(const Comm *comm);

void comm_leave(Comm *comm);
void comm_abort(int exit_status);

/* From process 0 to all. The others sleep while they wait, and so leave it the cores. */
void comm_announce(const Comm *comm, void *data, size_t bytes);

/* Process `from` sends and process `to` receives; both call this. */
void comm_pass(const Comm *comm, int from, int to, void *data, size_t bytes);

/* Each leaves the result on every process. */
void comm_sum(const Comm *comm, uint64_t *values, int count);
double comm_sum_real(const Comm *comm, double value);
double comm_least(const Comm *comm, double value);

/* Appends the other processes' items to those of process 0, whose array may move. */
Status comm_gather(Pool *pool, const Comm *comm, size_t item_size, void **items, size_t *count);

#endif
