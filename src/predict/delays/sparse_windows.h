/* Sparse windows under link delays, by sampling.
 *
 * Where a window holds few bursts, the idle gaps matter, and bursts are not independent of them.
 * So short stretches of time are played through, each from a fresh draw of the steady state. The
 * cost depends on neither the population nor the time that the graph takes to mix. */
#ifndef PREDICT_DELAYS_SPARSE_WINDOWS_H
#define PREDICT_DELAYS_SPARSE_WINDOWS_H

#include "predict/delays/walker.h"

/* `bursts` is the mean number in a span of one lookahead. Gives the mean time from one window's
 * start to the next, and per-window parallelism. */
Status sparse_windows_sample(Walker *walker, double bursts, double *span, double *parallelism);

#endif
