/* One process's part of a scenario: its LPs and their outgoing edges.
 * An LP's address is (process << shift) + its place in that process's share. */
#ifndef SIM_SHARE_H
#define SIM_SHARE_H

#include "scenario/scenario.h"
#include "sim/comm.h"

/* A column of Walker's alias table: one for each edge, which leads to `target`. */
typedef struct {
    uint32_t keep; /* the chance of `target` rather than `alias`, over 2^32 */
    uint32_t target, alias;
} Slot;

typedef struct {
    double target, alias;
} SlotDelay;

typedef struct {
    uint32_t index; /* in the scenario */
    uint32_t first_slot, slots;
    uint32_t pdf;
    uint32_t first_token, events;
} Member;

typedef struct {
    double lookahead, mean_step;
    uint64_t population;
    uint32_t shift, lps, slots, pdfs;
    uint32_t processors; /* modelled ones; 0 for one LP each */
    bool timed;          /* the edges have delays of their own */
} ShareSizes;

typedef struct {
    ShareSizes size;
    Member *member;
    double *grain;
    uint32_t *processor; /* NULL for one LP each */
    Slot *slot;
    SlotDelay *delay; /* by slot; NULL if each is the lookahead */
    Pdf *pdf;
} Share;

/* Of the edge to a slot's own target. */
static inline double share_delay(const Share *share, uint32_t slot)
{
    return share->delay ? share->delay[slot].target : share->size.lookahead;
}

/* An LP's place in the share of its process. */
static inline uint32_t share_place(const Share *share, uint32_t address)
{
    return address & ((1U << share->size.shift) - 1);
}

/* Where process 0 has put the LPs. A modelled processor is never split between processes. */
typedef struct {
    uint32_t shift;
    uint32_t *address; /* by LP */
    uint32_t *first;   /* process p has the LPs lp[first[p]] .. lp[first[p + 1] - 1] */
    uint32_t *lp;
} Placement;

static inline uint32_t placement_lp(const Placement *placement, uint32_t address)
{
    uint32_t process = address >> placement->shift;
    return placement->lp[placement->first[process] + address - (process << placement->shift)];
}

static inline int placement_process(uint32_t processor, uint32_t processors, int processes)
{
    return (int)((uint64_t)processor * processes / processors);
}

Status placement_make(Pool *pool, const Scenario *scenario, int processes, Diag *diag,
                      Placement *placement);

/* The share borrows the scenario's PDFs. */
Status share_make(Pool *pool, const Scenario *scenario, const Placement *placement, int process,
                  double mean_step, Share *share);

/* Moves a share from process 0 to process `to`, into the pool of the latter. Both call this. */
Status share_pass(Pool *pool, const Comm *comm, int to, Share *share);

#endif
