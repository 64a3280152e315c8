/* A bounded sample of a run's events: blocks of consecutive ones, spread over all of it. Every
 * block is kept until there is no room, then every second one, every fourth, and so on. */
#ifndef EPHOLD_CORE_SLICES_H
#define EPHOLD_CORE_SLICES_H

#include "lps.h"

#include <stdio.h>

typedef struct {
    Tick sent, time;
    uint32_t source, target; /* the source is NO_LP if no LP sent it */
    uint32_t since_cause;    /* how many events back its cause is; 0 for none */
    float cost;              /* ns */
} KeptEvent;

typedef struct {
    uint64_t first; /* the number of its first event in the run */
    uint32_t count;
    KeptEvent *event;
} Slice;

enum { MOST_SLICES = 128 };

typedef struct {
    Slice slice[MOST_SLICES]; /* in order */
    uint32_t count, most;
    uint32_t length; /* of a block */
    uint64_t period; /* in blocks */
} Slices;

void slices_open(Slices *slices, double keep);

/* Call it before the first event of each block. The slice to fill, or NULL if it is not kept. */
Slice *slices_begin_block(Slices *slices, uint64_t first);

uint64_t slices_events(const Slices *slices);

void slices_write_heading(const TickScale *scale, FILE *stream);

/* A row of events.csv. Causes before the event with the id `oldest` are left out. */
void slices_write_event(const KeptEvent *event, uint64_t id, uint64_t oldest, const Lps *lps,
                        const TickScale *scale, FILE *stream);

/* All of events.csv, in which ids count the kept events. */
void slices_write(const Slices *slices, const Lps *lps, const TickScale *scale, FILE *stream);

/* A JSON array with [first, count] for each stretch of adjacent slices. */
void slices_write_list(const Slices *slices, FILE *stream);

void slices_free(Slices *slices);

#endif
