/* Greedy refinement: the busiest processor gives the idlest one a group, again and again. Where
 * several are equally busy, no single move shortens the period, so the moves are first tried out,
 * and then kept up to the point at which they have gained most. */
#include "scenario/balancer.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>

typedef struct {
    double work;
    double variance; /* of the work, if its events come as a Poisson process */
    uint32_t lps, processor;
    bool stays; /* it is held, or idle, or lies on several processors, or has moved already */
} Group;

typedef struct {
    double load, variance;
    uint32_t next; /* in `order`: its heaviest group that may yet move */
} Processor;

typedef struct {
    uint32_t group, from, to;
    double from_load, to_load; /* afterwards */
    double gain;               /* for those two, less the cost */
} Move;

typedef struct {
    const Balancer *balancer;
    Group *group;
    Processor *processor;
    Groups order; /* the groups that may move, by processor, heaviest first */
} Refinement;

Status balancer_open(Pool *pool, const Links *links, const Constraints *constraints, uint32_t lps,
                     uint32_t processors, double lookahead, Balancer *balancer)
{
    *balancer = (Balancer){.lps = lps, .processors = processors};
    NEW(pool, balancer->group, lps);
    balancer->groups = links_contract(links, lps, links->timed ? lookahead : 0, balancer->group);
    NEW(pool, balancer->held, balancer->groups);
    for (uint32_t lp = 0; lp < lps; lp++)
        if ((constraints->pin && constraints->pin[lp] != NONE) ||
            (constraints->apart && constraints->apart[lp] != NONE))
            balancer->held[balancer->group[lp]] = true;
    return STATUS_OK;
}

static void weigh_work(Refinement *self, const BalancerPeriod *period, const uint32_t *processor)
{
    const Balancer *balancer = self->balancer;
    for (uint32_t lp = 0; lp < balancer->lps; lp++) {
        Group *group = &self->group[balancer->group[lp]];
        double work = period->work[lp];
        double variance = work * work / greater(period->events[lp], 1);
        if (!group->lps++)
            group->processor = processor[lp];
        group->stays |= balancer->held[balancer->group[lp]] || group->processor != processor[lp];
        group->work += work;
        group->variance += variance;
        self->processor[processor[lp]].load += work;
        self->processor[processor[lp]].variance += variance;
    }
}

static inline bool is_heavier(const uint32_t *a, const uint32_t *b, const void *groups)
{
    const Group *group = groups;
    return group[*a].work != group[*b].work ? group[*a].work > group[*b].work : *a < *b;
}
SORT_DEFINE(sort_heaviest, uint32_t, is_heavier)

static Status order_groups(Pool *pool, Refinement *self)
{
    const Balancer *balancer = self->balancer;
    uint32_t *key;
    NEW(pool, key, balancer->groups);
    for (uint32_t g = 0; g < balancer->groups; g++) {
        self->group[g].stays |= self->group[g].work <= 0;
        key[g] = self->group[g].stays ? NONE : self->group[g].processor;
    }
    TRY(sort_groups(pool, key, balancer->groups, balancer->processors, &self->order));
    const uint32_t *first = self->order.first;
    for (uint32_t p = 0; p < balancer->processors; p++) {
        sort_heaviest(self->order.item + first[p], first[p + 1] - first[p], self->group);
        self->processor[p].next = first[p];
    }
    return STATUS_OK;
}

/* From the busiest processor to the idlest, with no group yet. */
static Move find_ends(const Refinement *self)
{
    Move move = {.group = NONE};
    for (uint32_t p = 1; p < self->balancer->processors; p++) {
        move.from = self->processor[p].load > self->processor[move.from].load ? p : move.from;
        move.to = self->processor[p].load < self->processor[move.to].load ? p : move.to;
    }
    return move;
}

static bool ends_differ(const Refinement *self, const Move *move, double deviations)
{
    const Processor *from = &self->processor[move->from];
    const Processor *to = &self->processor[move->to];
    return from->load - to->load > deviations * sqrt(from->variance + to->variance);
}

/* Makes `g` the move's group if that gains more. */
static void consider(const Refinement *self, uint32_t g, Move *best)
{
    const Group *group = &self->group[g];
    if (group->stays)
        return;
    double before = self->processor[best->from].load;
    Move move = *best;
    move.group = g;
    move.from_load = before - group->work;
    move.to_load = self->processor[move.to].load + group->work;
    move.gain = before - greater(move.from_load, move.to_load) -
                group->lps * self->balancer->migration_cost;
    if (move.gain > best->gain)
        *best = move;
}

static void choose_group(Refinement *self, Move *move)
{
    const uint32_t *item = self->order.item;
    Processor *from = &self->processor[move->from];
    uint32_t end = self->order.first[move->from + 1];
    double gap = from->load - self->processor[move->to].load;
    while (from->next < end &&
           (self->group[item[from->next]].stays || self->group[item[from->next]].work >= gap))
        from->next++;
    for (uint32_t at = from->next; at < end; at++) {
        consider(self, item[at], move);
        if (move->gain >= self->group[item[at]].work - self->balancer->migration_cost)
            break; /* no lighter group can gain more */
    }
}

static void make_move(Refinement *self, const Move *move)
{
    Group *group = &self->group[move->group];
    Processor *from = &self->processor[move->from];
    Processor *to = &self->processor[move->to];
    group->processor = move->to;
    group->stays = true;
    from->load = move->from_load;
    from->variance = greater(from->variance - group->variance, 0);
    to->load = move->to_load;
    to->variance += group->variance;
}

/* Lists the groups that it moves, and returns how many of them are worth it. Once it has started,
 * it goes on until the ends are within one standard deviation. */
static uint32_t refine(Refinement *self, uint32_t *tried)
{
    Move move = find_ends(self);
    double shortest = self->processor[move.from].load;
    double spent = 0;
    uint32_t kept = 0;
    for (uint32_t count = 0; ends_differ(self, &move, 1);) {
        choose_group(self, &move);
        if (move.group == NONE)
            break;
        make_move(self, &move);
        tried[count++] = move.group;
        spent += self->group[move.group].lps * self->balancer->migration_cost;
        move = find_ends(self);
        if (self->processor[move.from].load + spent < shortest) {
            shortest = self->processor[move.from].load + spent;
            kept = count;
        }
    }
    return kept;
}

Status balancer_move(const Balancer *balancer, const BalancerPeriod *period, uint32_t *processor,
                     uint32_t *moved)
{
    SCRATCH(scratch);
    Refinement self = {.balancer = balancer};
    uint32_t *tried;
    bool *goes;
    *moved = 0;
    NEW(&scratch, self.group, balancer->groups);
    NEW(&scratch, self.processor, balancer->processors);
    weigh_work(&self, period, processor);
    /* Among P equal processors there are P (P - 1) differences, and each passes z deviations with a
     * chance below exp(-z^2 / 2) / 2. So chance passes this in under one period in a hundred. */
    double pairs = (double)balancer->processors * greater(balancer->processors - 1.0, 1);
    Move ends = find_ends(&self);
    if (!ends_differ(&self, &ends, sqrt(2 * log(50 * pairs))))
        return STATUS_OK;
    NEW(&scratch, tried, balancer->groups);
    NEW(&scratch, goes, balancer->groups);
    TRY(order_groups(&scratch, &self));
    for (uint32_t kept = refine(&self, tried); kept > 0; kept--)
        goes[tried[kept - 1]] = true;
    for (uint32_t lp = 0; lp < balancer->lps; lp++) {
        if (!goes[balancer->group[lp]])
            continue;
        processor[lp] = self.group[balancer->group[lp]].processor;
        ++*moved;
    }
    return STATUS_OK;
}
