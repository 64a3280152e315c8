/* The windows of a scenario whose links have their own delays. See docs/theory/model.md. */
#ifndef PREDICT_DELAYS_DELAYED_H
#define PREDICT_DELAYS_DELAYED_H

#include "predict/delays/walker.h"

/* The mean time from one window's start to the next, and per-window parallelism. */
Status delayed_windows(Walker *walker, double *span, double *parallelism);

#endif
