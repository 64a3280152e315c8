/* The barrier between two windows: one round that agrees on the next window and tells everyone
 * what is coming, and one that moves the events. Nothing is in transit afterwards. */
#ifndef SIM_PROTOCOLS_EXCHANGE_H
#define SIM_PROTOCOLS_EXCHANGE_H

#include "measure/tally.h"
#include "sim/comm.h"
#include "sim/event.h"

typedef struct Exchange Exchange;

/* `outbox` has an array for each process, this one included. */
Status exchange_open(Pool *pool, const Comm *comm, Exchange **exchange, Events **outbox);

/* Turns `earliest` and `window` from this process's into the job's, and empties the other
 * processes' outboxes. What they sent is appended to this process's own. */
Status exchange_events(Exchange *exchange, double *earliest, Sums *window);

#endif
