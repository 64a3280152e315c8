/* The timing model of Time Warp. See docs/model-timewarp.md. */
#ifndef PLAN_TIMING_TIMEWARP_H
#define PLAN_TIMING_TIMEWARP_H

#include "plan/timing.h"

/* A TimingModel. Its effort is bounded: of a script that thrashes it plays only the start. */
Status timing_timewarp(const TimingSpec *spec, Timing *timing);

#endif
