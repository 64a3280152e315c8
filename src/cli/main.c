/* The entry point. */
#include "cli/program.h"

#include "cli/interrupt.h"
#include "pdf/pdf.h"
#include "sim/comm.h"
#include "simulators/host/machine.h"

#include <omp.h>
#include <signal.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    pdf_disarm_gsl();
    if (!getenv("OMP_NUM_THREADS"))
        omp_set_num_threads((int)machine_own_cores());
    signal(SIGXFSZ, SIG_IGN); /* a file that may not grow is then an error like a full disk */
    static Watcher watcher;   /* its thread outlives this function */
    watcher.message = comm_is_launched() ? NULL : "interrupted; no unfinished file was kept";
    interrupt_watch(&watcher);
    return program_main(argc, argv, &watcher.interrupts);
}
