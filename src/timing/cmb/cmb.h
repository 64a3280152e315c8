/* Timing models of Chandy, Misra and Bryant's protocol. See docs/theory/model-cmb.md. */
#ifndef TIMING_CMB_CMB_H
#define TIMING_CMB_CMB_H

#include "timing/model.h"

TimingModel timing_cmb;        /* null messages between LPs, as in our engine */
TimingModel timing_cmb_demand; /* the same, sent only when asked for */
TimingModel timing_cmb_rank;   /* null messages between ranks, as in ns-3 */

#endif
