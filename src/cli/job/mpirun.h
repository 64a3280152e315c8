/* --np: running this program again under mpirun. */
#ifndef CLI_JOB_MPIRUN_H
#define CLI_JOB_MPIRUN_H

#include "cli/console.h"

/* Passes the job's output on, and sets its exit status. Whatever goes wrong, the user gets one
 * message. If this process dies, the job ends too. */
Status mpirun_restart(int processes, int argc, char **argv, Console *console, Diag *diag,
                      int *exit_status);

/* For process 0 of such a job: takes standard input and output from the launcher. */
Status mpirun_adopt_streams(Diag *diag);

#endif
