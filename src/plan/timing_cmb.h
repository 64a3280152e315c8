/* Timing models of Chandy, Misra and Bryant's protocol. See docs/model-cmb.md. */
#ifndef PLAN_TIMING_CMB_H
#define PLAN_TIMING_CMB_H

#include "plan/timing.h"

TimingModel timing_cmb;        /* null messages between LPs, as in our engine */
TimingModel timing_cmb_demand; /* the same, sent only when asked for */
TimingModel timing_cmb_rank;   /* null messages between ranks, as in ns-3 */

#endif
