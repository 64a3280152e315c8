/* The protocols that can be rated. */
#ifndef TIMING_PROTOCOL_H
#define TIMING_PROTOCOL_H

#include "timing/model.h"

typedef struct {
    const char *name;   /* as --sync takes it */
    const char *title;  /* for a sentence */
    TimingModel *model; /* NULL for YAWNS, which the workload rates */
    bool optimistic;    /* it needs no lookahead, so a zero delay ties nothing */
    bool by_rank;       /* its null messages are ordinary messages between processors */
    bool threaded; /* each processor is a thread with its own LPs, as in SST; `all` leaves it out */
    bool pooled;   /* threads share the LPs, so there is no partition */
} Protocol;

enum { MOST_PROTOCOLS = 8 };

/* YAWNS is first, and one with no name ends it. */
extern const Protocol protocol_table[MOST_PROTOCOLS];

/* What its processors are, for a sentence: "rank" or "thread". */
static inline const char *protocol_processor(const Protocol *protocol)
{
    return protocol->threaded ? "thread" : "rank";
}

/* NULL if there is none. */
const Protocol *protocol_named(const char *name);

/* Distinct, and in the table's order. */
typedef struct {
    const Protocol *item[MOST_PROTOCOLS];
    size_t count;
} Protocols;

#endif
