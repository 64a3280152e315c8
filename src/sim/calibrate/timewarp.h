/* What Time Warp's own work costs on this machine. */
#ifndef SIM_CALIBRATE_TIMEWARP_H
#define SIM_CALIBRATE_TIMEWARP_H

#include "sim/engine.h"

/* Seconds. */
typedef struct {
    double state;    /* that an event takes beyond what it takes under YAWNS */
    double queue;    /* and for each doubling of the pending events past 128 */
    double rollback; /* to undo one */
    double gvt;      /* for one of a reduction's ceil(log2 processes) rounds */
} WarpCosts;

/* From short runs, given the cost of a `message`. The engine needs two processes or more, and is
 * left with nothing loaded. */
Status calibrate_timewarp(Engine *engine, double message, Diag *diag, WarpCosts *costs);

#endif
