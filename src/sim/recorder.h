/* A run's window log and event trace, collected on process 0 in an order that does not depend on
 * the number of processes. */
#ifndef SIM_RECORDER_H
#define SIM_RECORDER_H

#include "sim/kernel.h"
#include "trace/read/read.h"

struct Recorder {
    /* On process 0 only. */
    const Placement *placement;
    const Names *names;
    Output *log, *trace;

    TraceEvent *sent; /* since the last flush, with addresses for LPs */
    size_t count, capacity;
};

/* Notes that `cause`, or NULL at the start, scheduled `event`. */
Status recorder_note(Kernel *kernel, const Event *cause, const Event *event);

/* Every process calls these two together. */
Status recorder_flush_trace(Kernel *kernel);
Status recorder_log_window(Kernel *kernel, double start, const Count *counts, size_t count);

#endif
