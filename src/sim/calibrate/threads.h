/* What sharing a window among threads costs on this machine. */
#ifndef SIM_CALIBRATE_THREADS_H
#define SIM_CALIBRATE_THREADS_H

#include "base/status.h"

/* In seconds, from short runs on two threads of the calling process: a window's two barriers,
 * taking a block from the queue, and handing an event to its group. */
Status calibrate_threads(Diag *diag, double *window, double *take, double *handover);

#endif
