/* For a simulator whose models are parallel programs already, and place their own LPs. A plan can
 * then choose only the ranks, the protocol and its options. */
#ifndef SIMULATORS_HOST_LAYOUT_H
#define SIMULATORS_HOST_LAYOUT_H

#include "base/word_list.h"
#include "timing/protocol.h"

/* One way to run a protocol. */
typedef struct {
    const char *protocol;
    const char *options; /* the simulator's, with blanks between; empty for its defaults */
    WarpRules warp;      /* that they come to */
} Tuning;

/* Where a model puts its LPs on some number of ranks. */
typedef struct {
    uint32_t lps;
    uint32_t *rank;     /* by the LP's number */
    const char *sizing; /* an option without which it would grow with the ranks; or NULL */
} Layout;

#endif
