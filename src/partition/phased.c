/* Tiles keep neighbours together far better than METIS does under several constraints, where the
 * phases are at different LPs. They are dealt in the order in which they become busy, so a load
 * that travels goes round the processors. */
#include "partition/phased.h"

#include "base/number.h"
#include "base/sort.h"
#include "partition/metis.h"
#include "trace/phases.h"

#include <string.h>

typedef struct {
    const Demand *demand;
    uint32_t processors, tiles;
    double total[MOST_PHASES];
    uint32_t *part; /* by group: its tile */
} Dealer;

static Status cut_phase(const Partitioning *job, Dealer *self, const Groups *members,
                        uint32_t phase, uint32_t *place)
{
    SCRATCH(scratch);
    const uint32_t *member = members->item + members->first[phase];
    uint32_t count = members->first[phase + 1] - members->first[phase];
    Graph traffic;
    double *load;
    uint32_t *part;
    if (!count)
        return STATUS_OK;
    NEW(&scratch, load, count);
    NEW(&scratch, part, count);
    for (uint32_t i = 0; i < count; i++) {
        place[member[i]] = i;
        load[i] = self->demand->load[member[i]];
    }
    TRY(graph_induce(&scratch, &self->demand->traffic, member, count, place, &traffic));
    TRY(partition_metis(&traffic, load, self->processors, job->seed, job->diag, part));
    for (uint32_t i = 0; i < count; i++) {
        place[member[i]] = NONE;
        self->part[member[i]] = phase * self->processors + part[i];
    }
    return STATUS_OK;
}

/* A group belongs to the phase in which it has the largest share of the work. */
static Status cut_phases(const Partitioning *job, Dealer *self)
{
    SCRATCH(scratch);
    uint32_t groups = self->demand->traffic.lps;
    uint32_t phases = self->demand->phases;
    const double *work = self->demand->by_phase;
    uint32_t *place;
    Groups members;
    for (size_t g = 0; g < groups; g++) {
        double share[MOST_PHASES];
        for (uint32_t phase = 0; phase < phases; phase++)
            share[phase] = work[g * phases + phase] / greater(self->total[phase], 1e-100);
        self->part[g] = number_argmax(share, phases);
    }
    NEW(&scratch, place, groups);
    memset(place, 0xff, groups * sizeof *place);
    TRY(sort_groups(&scratch, self->part, groups, phases, &members));
    for (uint32_t phase = 0; phase < phases; phase++)
        TRY(cut_phase(job, self, &members, phase, place));
    return STATUS_OK;
}

/* The processor whose work so far overlaps least with the tile's, which then takes that on. */
static uint32_t give_tile(const Dealer *self, const double *tile, double *carried)
{
    size_t phases = self->demand->phases;
    double least = HUGE_VAL;
    uint32_t best = 0;
    for (uint32_t r = 0; r < self->processors; r++) {
        double overlap = 0;
        for (size_t k = 0; k < phases; k++)
            overlap += (tile[k] / greater(self->total[k], 1e-100) + 1e-9) * carried[r * phases + k];
        best = overlap < least ? r : best;
        least = lesser(overlap, least);
    }
    for (size_t k = 0; k < phases; k++)
        carried[best * phases + k] += tile[k];
    return best;
}

/* The mean of the phases around its busiest one, since a load that goes round comes back. */
static double time_of_tile(const Dealer *self, const double *tile)
{
    uint32_t phases = self->demand->phases;
    double peak = number_argmax(tile, phases);
    double offset = 0;
    for (uint32_t k = 0; k < phases; k++)
        offset += remainder(k - peak, phases) * tile[k];
    return peak + offset / greater(number_sum(tile, phases), 1e-100);
}

static Status deal(const Dealer *self)
{
    SCRATCH(scratch);
    size_t phases = self->demand->phases;
    uint32_t groups = self->demand->traffic.lps;
    double *work;    /* [tile * phases + phase] */
    double *carried; /* likewise, by processor */
    double *earliness;
    uint32_t *order;
    uint32_t *home;
    NEW(&scratch, work, self->tiles * phases);
    NEW(&scratch, carried, self->processors * phases);
    NEW(&scratch, earliness, self->tiles);
    NEW(&scratch, home, self->tiles);
    for (size_t i = 0; i < groups * phases; i++)
        work[self->part[i / phases] * phases + i % phases] += self->demand->by_phase[i];
    for (size_t tile = 0; tile < self->tiles; tile++)
        earliness[tile] = -time_of_tile(self, work + tile * phases);
    TRY(sort_largest(&scratch, earliness, self->tiles, self->tiles, &order));
    for (uint32_t i = 0; i < self->tiles; i++)
        home[order[i]] = give_tile(self, work + order[i] * phases, carried);
    for (uint32_t g = 0; g < groups; g++)
        self->part[g] = home[self->part[g]];
    return STATUS_OK;
}

Status phased_partition(const Partitioning *job, const Level *level, uint32_t processors,
                        uint32_t each, uint32_t *of_group)
{
    const Demand *demand = &level->demand;
    Dealer self = {.demand = demand,
                   .processors = processors,
                   .tiles = processors * (each ? each : demand->phases)};
    self.part = of_group;
    for (size_t i = 0; i < (size_t)level->groups * demand->phases; i++)
        self.total[i % demand->phases] += demand->by_phase[i];
    TRY(each ? partition_metis(&demand->traffic, demand->load, self.tiles, job->seed, job->diag,
                               of_group)
             : cut_phases(job, &self));
    return deal(&self);
}
