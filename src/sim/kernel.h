/* EPHOLD itself, as one process runs it. A protocol only decides when an event may execute. */
#ifndef SIM_KERNEL_H
#define SIM_KERNEL_H

#include "base/number.h"
#include "sim/event.h"
#include "sim/run.h"
#include "sim/share.h"

#include <string.h>

/* All that an event changes at its LP. */
typedef struct {
    Random random;
    double depth;
} LpState;

typedef struct Recorder Recorder;
typedef struct Migration Migration;

typedef struct {
    Pool *pool;
    const Comm *comm;
    const Share *share;
    const RunSpec *spec;
    Diag *diag;
    Recorder *recorder;
    Migration *migration; /* NULL unless LPs move */
    uint32_t base;        /* the address of the first LP here */
    LpState *state;
    Outcome outcome; /* of this process, by place in its share */
} Kernel;

/* Set the first six members before this. */
Status kernel_open(Kernel *kernel);

/* Replaces `events` by the initial events of the LP at `place`. Call it once for each. */
Status kernel_initial_events(Kernel *kernel, uint32_t place, Events *events);

/* Waits for every process to be ready, and starts the clock. */
void kernel_start_clock(Kernel *kernel);

/* Stops the clock, and turns the totals into those of the whole job. */
void kernel_close(Kernel *kernel);

void kernel_spin(double seconds);

static inline int kernel_owner(const Kernel *kernel, uint32_t address)
{
    return (int)(address >> kernel->share->size.shift);
}

/* The stream's position stands for the LP and for all that it has executed before. */
static inline uint64_t kernel_hash(const Event *event, Random random)
{
    uint64_t bits;
    memcpy(&bits, &event->time, sizeof bits);
    return random_mix((bits ^ random) + event->token * 0xd1342543de82ef95ULL);
}

/* Executes an event at the LP at `place`, whose state is `state`; returns the one it schedules.
 * The caller accounts for it. `delays` are the share's; a literal NULL spares a loop the test. */
static inline Event kernel_fire(const Share *share, const SlotDelay *delays, uint32_t place,
                                LpState *state, const Event *event)
{
    __extension__ typedef unsigned __int128 Wide;
    const Member *member = &share->member[place];
    /* Walker's alias method from one draw: the high word of draw * slots picks the slot, and the
     * next 32 bits choose between its target and its alias. */
    Wide draw = (Wide)random_next(&state->random) * member->slots;
    uint32_t at = member->first_slot + (uint32_t)(draw >> 64);
    const Slot *slot = &share->slot[at];
    uint32_t keep = -(uint32_t)((uint32_t)(draw >> 32) < slot->keep); /* no branch to guess */
    state->depth = greater(state->depth, event->depth) + share->grain[place];
    double delay = share->size.lookahead;
    if (delays)
        delay = keep ? delays[at].target : delays[at].alias;
    double earliest = event->time + delay;
    return (Event){.time = earliest + pdf_sample(&share->pdf[member->pdf], &state->random),
                   .depth = state->depth,
                   .lp = (slot->target & keep) | (slot->alias & ~keep),
                   .token = event->token};
}

/* The same with the accounts and the event's cost, for protocols that go event by event. */
Event kernel_execute(Kernel *kernel, const Event *event);

/* Takes back the last event that an LP executed, given the LP's state before it. */
void kernel_undo(Kernel *kernel, const Event *event, const LpState *before);

#endif
