/* The links between LPs, as CMB needs them: each process knows both ends of its own. */
#ifndef SIM_PROTOCOLS_CHANNELS_H
#define SIM_PROTOCOLS_CHANNELS_H

#include "sim/kernel.h"

typedef struct {
    uint32_t peer;      /* the address at the other end */
    uint32_t twin : 31; /* which of that LP's channels is this one's other end */
    uint32_t asked : 1; /* a request for a null message is open */
    double clock;       /* no later event on this channel is earlier than this */
    double delay;       /* known at the sending end only */
} Channel;

/* The LP at place p has channel[first[p]] .. channel[first[p + 1] - 1], by ascending peer. */
typedef struct {
    size_t *first;
    Channel *channel;
} Channels;

/* Every process calls this together. A link within a cluster needs no channel; `leader` is from
 * clusters_find. */
Status channels_open(const Kernel *kernel, const uint32_t *leader, Channels *in, Channels *out);

static inline Channel *channels_at(const Channels *channels, uint32_t place, uint32_t twin)
{
    return &channels->channel[channels->first[place] + twin];
}

#endif
