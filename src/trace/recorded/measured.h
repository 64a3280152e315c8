/* costs.json: what trials have measured of the simulator's parallel engine. */
#ifndef TRACE_RECORDED_MEASURED_H
#define TRACE_RECORDED_MEASURED_H

#include "base/pool.h"

/* As in Costs. It is {0} until it has been measured. */
typedef struct {
    double message, window, inflation;
} MeasuredLevel;

/* What lies between two processors. */
typedef enum { BETWEEN_RANKS, BETWEEN_THREADS, BETWEEN_NODES, BETWEEN_KINDS } Between;

typedef struct {
    MeasuredLevel level[BETWEEN_KINDS];
    double plain_share; /* of an event's recorded cost, that it has in a plain run; 0 for all */
} MeasuredCosts;

/* A directory without the file has none. */
Status measured_read(const char *directory, Diag *diag, MeasuredCosts *costs);
Status measured_write(const char *directory, const MeasuredCosts *costs, Diag *diag);

#endif
