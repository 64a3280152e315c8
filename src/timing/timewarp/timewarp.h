/* The timing model of Time Warp. See docs/theory/model-timewarp.md. */
#ifndef TIMING_TIMEWARP_TIMEWARP_H
#define TIMING_TIMEWARP_TIMEWARP_H

#include "timing/model.h"

/* A TimingModel. Its effort is bounded: of an event graph that thrashes it plays only the start. */
Status timing_timewarp(const TimingSpec *spec, Timing *timing);

#endif
