/* Who sends null messages to whom: nodes, each with one queue of events, and their channels. */
#ifndef TIMING_CMB_NET_H
#define TIMING_CMB_NET_H

#include "timing/model.h"

typedef struct {
    uint32_t nodes, processors;
    uint32_t *node;         /* by LP */
    uint32_t *processor;    /* by node */
    Links channels;         /* between nodes, by source */
    Groups out, in;         /* by node: its channels */
    bool restarts;          /* dead ends hand their events on */
    bool too_many_channels; /* to play, so they are not all listed */
} CmbNet;

/* A node is an LP, or the LPs that edges shorter than the lookahead join. Each edge between nodes
 * is a channel, and so is each way in which a dead end can restart. */
Status cmb_net_of_lps(Pool *pool, const TimingSpec *spec, CmbNet *net);

/* A node is a processor. Two that any link joins have one channel each way, with the least delay;
 * under lazy null messages, only the way that the link goes.
 * A node's channels are by ascending target. */
Status cmb_net_of_ranks(Pool *pool, const TimingSpec *spec, CmbNet *net);

#endif
