/* What null messages cost on this machine. */
#ifndef SIM_CALIBRATE_CMB_H
#define SIM_CALIBRATE_CMB_H

#include "sim/engine.h"

/* Seconds: for a null message within a process and to another, for a visit to an LP, and for one
 * exchange of null messages between processes, its latency included. */
typedef struct {
    double null, remote_null, visit, exchange;
} NullCosts;

/* From short CMB runs. The engine needs two processes or more, and is left with nothing loaded. */
Status calibrate_cmb(Engine *engine, Diag *diag, NullCosts *costs);

#endif
