/* Adding up windows, in batches, in memory that does not grow with their number. */
#ifndef MEASURE_TALLY_H
#define MEASURE_TALLY_H

#include "base/pool.h"

/* One LP's events in one window. */
typedef struct {
    uint32_t lp, events;
} Count;

typedef struct {
    double windows, events, work;
    double peak; /* the sum of each window's largest load on a processor */
} Sums;

/* Turns a window's counts, one to an LP, into its sums. */
typedef struct {
    const double *grain;
    const uint32_t *processor; /* NULL for one LP each */
    double *load;              /* by processor; all 0 between calls */
} Meter;

Sums meter_window(const Meter *meter, const Count *counts, size_t count);

enum { TALLY_REPLICATIONS = 8 }; /* so many give an interval by themselves */
enum { TALLY_BATCHES = 32, SPREAD_PER_OCTAVE = 32, SPREAD_BINS = 28 * SPREAD_PER_OCTAVE };

/* When all batches are full, neighbours are merged and the batch length doubles. */
typedef struct {
    uint32_t lps;
    bool by_batch;    /* `events` has a row for each batch, not one in all */
    uint64_t *events; /* [row * lps + lp] */
    uint32_t batch;   /* the one being filled */
    double batch_length;
    Sums sums[TALLY_BATCHES];
    double opened[TALLY_BATCHES]; /* when each batch's first window starts; of a pool, the first */
    double closed;                /* when the last window ends */
    uint32_t replications;        /* in a pool, whose two times are their means */
    double shortest, longest;     /* of their stretches */
    double spread[SPREAD_BINS];   /* windows by the logarithm of their own parallelism */
} Tally;

Status tally_open(Pool *pool, uint32_t lps, bool by_batch, Tally *tally);

/* `window` may cover more LPs than `counts` does. */
void tally_add(Tally *tally, const Sums *window, const Count *counts, size_t count);

/* Says when the window that was just added starts and ends. */
void tally_stamp(Tally *tally, double start, double end);

static inline uint32_t tally_batches(const Tally *tally)
{
    return tally->batch + (tally->sums[tally->batch].windows > 0);
}

static inline uint32_t tally_rows(const Tally *tally)
{
    return tally->by_batch ? tally_batches(tally) : 1;
}

/* Adds replication `index` of `count` to `pooled`, without its first `skipped` batches. From
 * eight replications on, each is one batch; fewer are each cut into several. */
void tally_pool(Tally *pooled, const Tally *replication, uint32_t skipped, uint32_t index,
                uint32_t count);

#endif
