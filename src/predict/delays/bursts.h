/* The peak of a well-filled window in which events hop.
 *
 * Each event that fires adds one burst of work to one processor, so the loads are compound
 * multinomial. The number of bursts and their mean on each processor are exact; only their spread
 * is sampled. */
#ifndef PREDICT_DELAYS_BURSTS_H
#define PREDICT_DELAYS_BURSTS_H

#include "predict/delays/walker.h"

/* Per-window parallelism, if a window starts every `span`. */
Status bursts_parallelism(Walker *walker, double span, double *parallelism);

#endif
