/* Each LP's work over the whole run, in bins of equally many events. When there are too many bins,
 * neighbours are merged. */
#ifndef EPHOLD_CORE_LOAD_H
#define EPHOLD_CORE_LOAD_H

#include "lps.h"

#include <stdio.h>

typedef struct {
    Tick start, end; /* of its first and its last event */
    uint64_t events;
    uint32_t lps; /* that there were */
    float *work;  /* ns, by LP */
} Bin;

enum { MOST_BINS = 4096 };

/* It starts as {0}. */
typedef struct {
    Bin bin[MOST_BINS];
    uint32_t count;
    uint64_t length; /* the events of a full bin */
    Bin open;        /* the one being filled; its work is the next member */
    int64_t *work;
} Load;

/* Makes room for `lp`, and closes a bin that is full. */
void load_prepare(Load *load, uint32_t lp);

static inline void load_add(Load *load, uint32_t lp, Tick now, int64_t cost)
{
    if (lp >= load->open.lps || load->open.events == load->length)
        load_prepare(load, lp);
    if (!load->open.events++)
        load->open.start = now;
    load->open.end = now;
    load->work[lp] += cost;
}

/* A row for each bin: start, end, events, and a column for each LP. */
void load_write(const Load *load, const Lps *lps, const TickScale *scale, FILE *stream);

size_t load_bytes(const Load *load);

void load_free(Load *load);

#endif
