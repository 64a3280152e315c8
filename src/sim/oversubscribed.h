/* Waiting in a job that has more processes than cores. MPICH spins, so that each wait would last
 * for the whole time slice of the process that is waited for. */
#ifndef SIM_OVERSUBSCRIBED_H
#define SIM_OVERSUBSCRIBED_H

#include <mpi.h>
#include <sched.h>
#include <stdbool.h>

static inline void oversubscribed_wait(bool oversubscribed, MPI_Request *request)
{
    for (int done = !oversubscribed; !done;) {
        MPI_Request_get_status(*request, &done, MPI_STATUS_IGNORE);
        if (!done)
            sched_yield();
    }
    MPI_Wait(request, MPI_STATUS_IGNORE);
}

#endif
