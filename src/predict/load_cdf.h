/* The distribution of one processor's load in a window. */
#ifndef PREDICT_LOAD_CDF_H
#define PREDICT_LOAD_CDF_H

#include "base/pool.h"

/* Processors whose loads are alike in law. */
typedef struct {
    double processors;
    double share;    /* of the events, for each of them */
    double grain[3]; /* the first three moments of an event's cost there */
    double largest_grain;
    /* Events that cannot leave their class make the count binomial, with this chance; else 0. */
    double chance;
    double captive; /* the share of its events that belong to classes that lie wholly on it */
    /* For unequal grains, one of the processors stands for all. */
    uint32_t example;
    size_t lps;
    double *lp_grain, *lp_share;
} Stratum;

/* From `load` on, the CDF of a stratum's load is `cdf`. */
typedef struct {
    double load, cdf;
    uint32_t stratum;
    bool opener; /* given that the window's first event is on that processor */
} Step;

typedef struct {
    Pool *pool;
    Step *step;
    size_t count, capacity;
    double floor;      /* the maximum is never below this, so steps below it are merged */
    double resolution; /* lattice cells to a standard deviation, for unequal grains */
} Steps;

/* True if the grain's deviation is over 1% of its mean. */
static inline bool stratum_is_mixed(const Stratum *stratum)
{
    return stratum->grain[1] > stratum->grain[0] * stratum->grain[0] * (1 + 1e-4);
}

/* Appends both CDFs of a stratum, when `others` events besides the first fall on it on average. */
Status load_cdf_add_steps(const Stratum *stratum, uint32_t index, double others, Steps *steps);

#endif
