/* What the processors of a trial measured of themselves: the other end of adapters/core/meter.c. */
#ifndef SIMULATORS_HOST_METERS_H
#define SIMULATORS_HOST_METERS_H

#include "base/names.h"

/* Times are seconds, and sums are over the processors. */
typedef struct {
    double seconds;                   /* from the end of the set-up */
    double setup_seconds, peak_bytes; /* the most of any */
    double work, messaging;
    double hindered;  /* for which other work kept the processors from running */
    double most_work; /* of any processor */
    double windows, messages, null_messages, simultaneous;
    /* Where all the processors wait together, each such round is as long as its busiest one. */
    double rounds;
    double critical,
        critical_work; /* the sums of the most work and messaging, and of the most work */
    double polling;    /* a processor's messaging in a round that has no message */
    double events;
    double *lp_events;
    double strangers; /* events of LPs that `names` lacks */
} Meters;

/* `names` must be indexed. *found is false if some processor has left no report. */
Status meters_read(Pool *pool, const char *directory, uint32_t processors, const Names *names,
                   bool *found, Meters *meters);

#endif
