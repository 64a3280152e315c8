/* Moving LPs during a run. Every process then holds the edges of all LPs, and an LP has the same
 * place on each. So a move sends only its state and its events, and changes its address. */
#ifndef SIM_MIGRATION_H
#define SIM_MIGRATION_H

#include "scenario/balancer.h"
#include "sim/kernel.h"
#include "sim/protocols/exchange.h"

struct Migration {
    double due;       /* the virtual time at which this period ends */
    uint64_t *events; /* by LP: the protocol adds the events here that make up the period's load */

    Share share;
    Placement placement; /* on process 0: it turns any process's address into the LP */
    Balancer balancer;   /* likewise */
    uint32_t *planned;   /* by LP: its processor from the next move on */
    uint64_t *words;     /* two for each LP, for what the processes add up */
    uint64_t *credited;  /* by LP: the tallied events whose work is in `work` */
    double *work;        /* by processor */
    Exchange *exchange;
    Events *outbox;
};

/* Every process calls each of these together. */

/* Gives the kernel, before it is opened, a share of all LPs. `scenario` is NULL on every process
 * but 0. It must have its graph, and a processor for each LP. */
Status migration_open(Kernel *kernel, const Scenario *scenario, double mean_step,
                      Migration *migration);

/* Ends the period, starts the one that holds `now`, and says whether any LP `moves`. */
Status migration_plan(Kernel *kernel, double now, bool *moves);

/* Carries that out. `pending` must be all of this process's events, with none in transit and none
 * that may be undone. It is replaced by those of the LPs that are here afterwards. */
Status migration_move(Kernel *kernel, Events *pending);

/* Turns the kernel's tally into that of the whole job, in LP order. */
void migration_close(Kernel *kernel);

#endif
