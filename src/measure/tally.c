/* The sums of one window, and their batches. */
#include "measure/tally.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

Sums meter_window(const Meter *meter, const Count *counts, size_t count)
{
    Sums sums = {.windows = 1};
    uint64_t events = 0;
    for (size_t i = 0; i < count; i++) {
        double load = counts[i].events * meter->grain[counts[i].lp];
        events += counts[i].events;
        sums.work += load;
        if (meter->processor)
            load = meter->load[meter->processor[counts[i].lp]] += load;
        sums.peak = greater(sums.peak, load);
    }
    for (size_t i = 0; meter->processor && i < count; i++)
        meter->load[meter->processor[counts[i].lp]] = 0;
    sums.events = (double)events;
    return sums;
}

Status tally_open(Pool *pool, uint32_t lps, bool by_batch, Tally *tally)
{
    *tally = (Tally){.lps = lps, .by_batch = by_batch, .batch_length = 1};
    NEW(pool, tally->events, (size_t)lps * (by_batch ? TALLY_BATCHES : 1));
    return STATUS_OK;
}

static uint64_t *row_of(const Tally *tally, uint32_t batch)
{
    return tally->events + (tally->by_batch ? (size_t)batch * tally->lps : 0);
}

static void add_sums(Sums *total, const Sums *part)
{
    total->windows += part->windows;
    total->events += part->events;
    total->work += part->work;
    total->peak += part->peak;
}

static void add_row(uint64_t *total, const uint64_t *part, uint32_t lps)
{
    for (uint32_t lp = 0; lp < lps; lp++)
        total[lp] += part[lp];
}

static void merge_neighbours(Tally *tally)
{
    for (uint32_t batch = 1; batch < TALLY_BATCHES; batch++) {
        add_sums(&tally->sums[batch / 2], &tally->sums[batch]);
        tally->sums[batch] = (Sums){0};
        if (batch % 2 == 0)
            tally->opened[batch / 2] = tally->opened[batch];
        if (tally->by_batch) {
            add_row(row_of(tally, batch / 2), row_of(tally, batch), tally->lps);
            memset(row_of(tally, batch), 0, tally->lps * sizeof *tally->events);
        }
    }
    tally->batch = TALLY_BATCHES / 2;
    tally->batch_length *= 2;
}

void tally_add(Tally *tally, const Sums *window, const Count *counts, size_t count)
{
    if (tally->sums[tally->batch].windows >= tally->batch_length && ++tally->batch == TALLY_BATCHES)
        merge_neighbours(tally);
    add_sums(&tally->sums[tally->batch], window);
    uint64_t *row = row_of(tally, tally->batch);
    for (size_t i = 0; i < count; i++)
        row[counts[i].lp] += counts[i].events;
    if (window->peak > 0)
        tally->spread[(size_t)clamp(log2(window->work / window->peak) * SPREAD_PER_OCTAVE, 0,
                                    SPREAD_BINS - 1)]++;
}

void tally_stamp(Tally *tally, double start, double end)
{
    if (tally->sums[tally->batch].windows == 1)
        tally->opened[tally->batch] = start;
    tally->closed = end;
}

static void pool_times(Tally *pooled, double opened, double closed)
{
    pooled->shortest =
        pooled->replications++ ? lesser(pooled->shortest, closed - opened) : closed - opened;
    pooled->longest = greater(pooled->longest, closed - opened);
    pooled->opened[0] += (opened - pooled->opened[0]) / pooled->replications;
    pooled->closed += (closed - pooled->closed) / pooled->replications;
}

void tally_pool(Tally *pooled, const Tally *replication, uint32_t skipped, uint32_t index,
                uint32_t count)
{
    uint32_t batches = tally_batches(replication) - skipped;
    uint32_t pieces = count >= TALLY_REPLICATIONS ? 1 : (TALLY_BATCHES / 2 + count - 1) / count;
    pieces = pieces < batches ? pieces : batches;
    uint32_t first = count >= TALLY_REPLICATIONS ? index % TALLY_BATCHES : tally_batches(pooled);
    for (uint32_t i = 0; i < batches; i++) {
        uint32_t batch = first + i * pieces / batches;
        add_sums(&pooled->sums[batch], &replication->sums[skipped + i]);
        add_row(row_of(pooled, batch), row_of(replication, skipped + i), pooled->lps);
        pooled->batch = batch > pooled->batch ? batch : pooled->batch;
    }
    pool_times(pooled, replication->opened[skipped], replication->closed);
    for (size_t bin = 0; bin < SPREAD_BINS; bin++)
        pooled->spread[bin] += replication->spread[bin];
}
