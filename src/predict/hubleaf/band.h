/* How far the mean-load parallelism scatters among the `powerlaw` graphs of one law. */
#ifndef PREDICT_HUBLEAF_BAND_H
#define PREDICT_HUBLEAF_BAND_H

#include "base/status.h"

typedef struct {
    double lambda, lps, hub_fraction, min_degree;
} PowerLaw;

/* Of mean-load parallelism. NAN is "not known". */
typedef struct {
    double low, median, high;
} Band;

/* The band that a share `outside` of the graphs miss, half of them on each side. Lambda is above 2.
 * Not known for a least degree below 1, which the generator refuses. The time is the same for any
 * number of LPs. */
Status hubleaf_band(const PowerLaw *law, double outside, Band *band);

#endif
