/* The timing model of windows on shared memory. See docs/theory/model-threads.md. */
#ifndef TIMING_THREADS_H
#define TIMING_THREADS_H

#include "timing/model.h"

/* A TimingModel. Its chain is the mean number of events in a block. O(steps log threads). */
Status timing_threads(const TimingSpec *spec, Timing *timing);

#endif
