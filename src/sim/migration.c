/* The processes add up their loads, process 0 decides, and all of them change the addresses. */
#include "sim/migration.h"

#include <math.h>

enum { STATE_WORDS = sizeof(LpState) / sizeof(uint64_t) };
_Static_assert(STATE_WORDS == 2, "a Migration has two words for each LP");

static int process_of(const Kernel *kernel, uint32_t lp)
{
    const Share *share = kernel->share;
    return placement_process(share->processor[lp], share->size.processors, kernel->comm->size);
}

static uint32_t readdress(const Kernel *kernel, uint32_t address)
{
    uint32_t lp = share_place(kernel->share, address);
    return (uint32_t)kernel->migration->words[lp];
}

/* Leaves each LP's address in `words`, for readdress. */
static void readdress_edges(const Kernel *kernel)
{
    const Share *share = kernel->share;
    for (uint32_t lp = 0; lp < share->size.lps; lp++)
        kernel->migration->words[lp] = ((uint32_t)process_of(kernel, lp) << share->size.shift) + lp;
    for (Slot *slot = share->slot; slot < share->slot + share->size.slots; slot++) {
        slot->target = readdress(kernel, slot->target);
        slot->alias = readdress(kernel, slot->alias);
    }
}

static Status prepare(Kernel *kernel, const Scenario *scenario, double mean_step, Migration *self)
{
    Pool *pool = kernel->pool;
    TRY(placement_make(pool, scenario, 1, kernel->diag, &self->placement));
    TRY(share_make(pool, scenario, &self->placement, 0, mean_step, &self->share));
    NEW(pool, self->placement.first, kernel->comm->size);
    TRY(balancer_open(pool, &scenario->network.links, &scenario->constraints, scenario->lps,
                      scenario->mapping.processors, scenario->lookahead, &self->balancer));
    self->balancer.migration_cost = kernel->spec->migration_cost;
    return STATUS_OK;
}

/* No period is shorter than a window. */
static double period_end(const Kernel *kernel, double now)
{
    double period = greater(kernel->spec->rebalance, kernel->share->size.lookahead);
    return greater((floor(now / period) + 1) * period, now);
}

Status migration_open(Kernel *kernel, const Scenario *scenario, double mean_step,
                      Migration *migration)
{
    const Comm *comm = kernel->comm;
    Share *share = &migration->share;
    *migration = (Migration){0};
    if (scenario)
        TRY(prepare(kernel, scenario, mean_step, migration));
    for (int process = 1; process < comm->size; process++)
        if (!comm->rank || comm->rank == process)
            TRY(share_pass(kernel->pool, comm, process, share));
    kernel->share = share;
    kernel->migration = migration;
    uint32_t lps = share->size.lps;
    NEW(kernel->pool, migration->events, lps);
    NEW(kernel->pool, migration->planned, lps);
    NEW(kernel->pool, migration->words, (size_t)lps * STATE_WORDS);
    NEW(kernel->pool, migration->credited, lps);
    NEW(kernel->pool, migration->work, share->size.processors);
    for (uint32_t lp = 0; lp < lps; lp++) {
        migration->planned[lp] = share->processor[lp];
        if (process_of(kernel, lp) != comm->rank)
            share->member[lp].events = 0;
    }
    readdress_edges(kernel);
    migration->due = period_end(kernel, 0);
    return exchange_open(kernel->pool, comm, &migration->exchange, &migration->outbox);
}

static Status decide(const Kernel *kernel, uint32_t *moved)
{
    SCRATCH(scratch);
    Migration *self = kernel->migration;
    uint32_t lps = kernel->share->size.lps;
    double *events;
    double *work;
    NEW(&scratch, events, lps);
    NEW(&scratch, work, lps);
    for (uint32_t lp = 0; lp < lps; lp++) {
        events[lp] = (double)self->events[lp];
        work[lp] = events[lp] * kernel->share->grain[lp] * kernel->spec->work_cost;
    }
    return balancer_move(&self->balancer, &(BalancerPeriod){.work = work, .events = events},
                         self->planned, moved);
}

/* The others add 0 to what process 0 says; unlike comm_announce, that does not put them to sleep.
 */
Status migration_plan(Kernel *kernel, double now, bool *moves)
{
    Migration *self = kernel->migration;
    const Comm *comm = kernel->comm;
    uint32_t lps = kernel->share->size.lps;
    uint32_t decided = 0;
    comm_sum(comm, self->events, (int)lps);
    if (!comm->rank)
        TRY(decide(kernel, &decided));
    memset(self->events, 0, lps * sizeof *self->events);
    self->due = period_end(kernel, now);
    uint64_t moved = decided;
    comm_sum(comm, &moved, 1);
    kernel->outcome.migrations += moved;
    *moves = moved > 0;
    if (!moved)
        return STATUS_OK;
    for (uint32_t lp = 0; lp < lps; lp++)
        self->words[lp] = comm->rank ? 0 : self->planned[lp];
    comm_sum(comm, self->words, (int)lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        self->planned[lp] = (uint32_t)self->words[lp];
    return STATUS_OK;
}

/* Books the work that was tallied since the last move to the processors that did it. */
static void credit_work(const Kernel *kernel)
{
    Migration *self = kernel->migration;
    const Share *share = kernel->share;
    const uint64_t *tallied = kernel->outcome.tally.events;
    for (uint32_t lp = 0; lp < share->size.lps; lp++) {
        self->work[share->processor[lp]] +=
            (double)(tallied[lp] - self->credited[lp]) * share->grain[lp];
        self->credited[lp] = tallied[lp];
    }
}

/* Only an LP's old process adds anything to its words. */
static void move_states(Kernel *kernel)
{
    Migration *self = kernel->migration;
    uint32_t *processor = self->share.processor;
    uint64_t *word = self->words;
    for (uint32_t lp = 0; lp < self->share.size.lps; lp++) {
        if (self->planned[lp] == processor[lp])
            continue;
        bool leaves = process_of(kernel, lp) == kernel->comm->rank;
        memcpy(word, leaves ? &kernel->state[lp] : &(LpState){0}, sizeof(LpState));
        word += STATE_WORDS;
    }
    comm_sum(kernel->comm, self->words, (int)(word - self->words));
    word = self->words;
    for (uint32_t lp = 0; lp < self->share.size.lps; lp++) {
        if (self->planned[lp] == processor[lp])
            continue;
        memcpy(&kernel->state[lp], word, sizeof(LpState));
        word += STATE_WORDS;
        processor[lp] = self->planned[lp];
    }
}

Status migration_move(Kernel *kernel, Events *pending)
{
    Migration *self = kernel->migration;
    credit_work(kernel);
    move_states(kernel);
    readdress_edges(kernel);
    for (size_t i = 0; i < pending->count; i++) {
        Event event = pending->item[i];
        event.lp = readdress(kernel, event.lp);
        TRY(events_append(kernel->pool, &self->outbox[kernel_owner(kernel, event.lp)], &event));
    }
    TRY(exchange_events(self->exchange, &(double){0}, &(Sums){0}));
    Events *own = &self->outbox[kernel->comm->rank];
    Events emptied = {.item = pending->item, .capacity = pending->capacity};
    *pending = *own;
    *own = emptied;
    return STATUS_OK;
}

void migration_close(Kernel *kernel)
{
    const Migration *self = kernel->migration;
    Outcome *outcome = &kernel->outcome;
    credit_work(kernel);
    uint32_t processors = self->share.size.processors;
    double most = -comm_least(kernel->comm, -self->work[number_argmax(self->work, processors)]);
    outcome->mean_load = comm_sum_real(kernel->comm, number_sum(self->work, processors)) / most;
    comm_sum(kernel->comm, outcome->tally.events, (int)outcome->tally.lps);
}
