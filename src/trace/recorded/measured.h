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
    /* Of an event's recorded cost, what it has in a plain run: without the recorder, and at the
     * machine's speed when the other costs were measured. 0 for all. */
    double plain_share;
} MeasuredCosts;

/* A directory without the file has none. */
Status measured_read(const char *directory, Diag *diag, MeasuredCosts *costs);
Status measured_write(const char *directory, const MeasuredCosts *costs, Diag *diag);

#endif
