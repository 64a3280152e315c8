/* Executing one process's part of a YAWNS window. */
#ifndef SIM_PROTOCOLS_WINDOW_H
#define SIM_PROTOCOLS_WINDOW_H

#include "sim/kernel.h"

typedef struct {
    Kernel *kernel;
    Events *outbox; /* by process: the events scheduled for later windows */

    /* What the last window did. */
    Count *active; /* the LPs that had events */
    size_t actives;
    double earliest_sent;

    uint32_t *cursor; /* by LP; all 0 between windows */
    Events grouped;   /* with one delay: the window's events, by LP */
    uint32_t *leader; /* with several: by LP, the first of its cluster */
    Events *agenda;   /* by leader: a heap of the cluster's events in the window */
} Window;

Status window_open(Kernel *kernel, Events *outbox, Window *window);

/* Executes `taken`, and whatever that schedules before `end`. It adds to the digest and the trace;
 * the other accounts are the caller's. */
Status window_execute(Window *window, const Events *taken, double end);

#endif
