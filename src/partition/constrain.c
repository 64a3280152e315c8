/* Pins first. The groups that must be apart are then coloured greedily: each stays where it is if
 * it can, and otherwise takes the lightest processor that is free of its labels. */
#include "partition/constrain.h"

#include "base/sort.h"

#include <string.h>

typedef struct {
    const Scenario *scenario;
    const Level *level;
    Mapping *mapping;
    Groups of_label, of_group; /* LPs */
    uint32_t *pin;             /* by group, or NONE */
    bool *placed;              /* by group */
    double *load;              /* by processor, as are the next two */
    uint32_t *groups, *barred; /* the second is the last group that may not go there, + 1 */
} Placer;

static uint32_t group_of(const Level *level, uint32_t lp)
{
    return level->group ? level->group[lp] : lp;
}

static double load_of(const Level *level, uint32_t group)
{
    return level->demand.load ? level->demand.load[group] : 1;
}

static bool gather_pins(Placer *self)
{
    const uint32_t *pin = self->scenario->constraints.pin;
    memset(self->pin, 0xff, self->level->groups * sizeof *self->pin);
    for (uint32_t lp = 0; lp < self->scenario->lps; lp++) {
        uint32_t *known = &self->pin[group_of(self->level, lp)];
        if (pin[lp] == NONE)
            continue;
        if (pin[lp] >= self->mapping->processors || (*known != NONE && *known != pin[lp]))
            return false;
        *known = pin[lp];
    }
    return true;
}

/* Each pinned group's processor swaps numbers with the one that it is pinned to, unless an earlier
 * pin has settled either. */
static Status renumber(Placer *self)
{
    SCRATCH(scratch);
    Mapping *mapping = self->mapping;
    uint32_t *number;
    uint32_t *holder;
    bool *settled; /* by number */
    NEW(&scratch, number, mapping->processors);
    NEW(&scratch, holder, mapping->processors);
    NEW(&scratch, settled, mapping->processors);
    for (uint32_t r = 0; r < mapping->processors; r++)
        number[r] = holder[r] = r;
    for (uint32_t g = 0; g < self->level->groups; g++) {
        uint32_t from = number[mapping->processor[g]];
        uint32_t to = self->pin[g];
        if (to == NONE || settled[from] || settled[to])
            continue;
        holder[from] = holder[to];
        holder[to] = mapping->processor[g];
        number[holder[from]] = from;
        number[holder[to]] = to;
        settled[to] = true;
    }
    for (uint32_t g = 0; g < self->level->groups; g++)
        mapping->processor[g] = number[mapping->processor[g]];
    return STATUS_OK;
}

static void move(Placer *self, uint32_t group, uint32_t to)
{
    uint32_t *home = &self->mapping->processor[group];
    self->load[*home] -= load_of(self->level, group);
    self->groups[*home]--;
    self->load[ *home = to] += load_of(self->level, group);
    self->groups[to]++;
}

/* Bars the processors of the placed groups that share a label with it. False if it holds two LPs of
 * one label itself. */
static bool bar_others(Placer *self, uint32_t group)
{
    const uint32_t *apart = self->scenario->constraints.apart;
    for (uint32_t i = self->of_group.first[group]; i < self->of_group.first[group + 1]; i++) {
        uint32_t lp = self->of_group.item[i];
        for (uint32_t j = self->of_label.first[apart[lp]]; j < self->of_label.first[apart[lp] + 1];
             j++) {
            uint32_t other = group_of(self->level, self->of_label.item[j]);
            if (other == group && self->of_label.item[j] != lp)
                return false;
            if (other != group && self->placed[other])
                self->barred[self->mapping->processor[other]] = group + 1;
        }
    }
    return true;
}

static bool place_apart(Placer *self, uint32_t group)
{
    uint32_t best = self->mapping->processor[group];
    if (!bar_others(self, group))
        return false;
    bool moves = self->barred[best] == group + 1 && self->pin[group] == NONE;
    for (uint32_t r = 0; moves && r < self->mapping->processors; r++)
        if (self->barred[r] != group + 1 &&
            (self->barred[best] == group + 1 || self->load[r] < self->load[best]))
            best = r;
    move(self, group, best);
    self->placed[group] = true;
    return self->barred[best] != group + 1;
}

/* Processors that hold nothing are left out later, which would change the numbers above them. */
static void fill_gaps(Placer *self)
{
    uint32_t group = 0;
    for (uint32_t r = 0; r < self->scenario->constraints.fewest; r++) {
        for (; !self->groups[r] && group < self->level->groups; group++) {
            if (self->placed[group] || self->groups[self->mapping->processor[group]] < 2)
                continue;
            move(self, group, r);
            self->placed[group] = true;
        }
    }
}

static Status open_placer(Pool *pool, Placer *self)
{
    const Scenario *scenario = self->scenario;
    const Constraints *constraints = &scenario->constraints;
    uint32_t *group; /* of each LP with a label */
    NEW(pool, group, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        group[lp] = constraints->apart[lp] == NONE ? NONE : group_of(self->level, lp);
    TRY(sort_groups(pool, group, scenario->lps, self->level->groups, &self->of_group));
    TRY(sort_groups(pool, constraints->apart, scenario->lps, constraints->labels.count,
                    &self->of_label));
    NEW(pool, self->pin, self->level->groups);
    NEW(pool, self->placed, self->level->groups);
    NEW(pool, self->load, self->mapping->processors);
    NEW(pool, self->groups, self->mapping->processors);
    NEW(pool, self->barred, self->mapping->processors);
    return STATUS_OK;
}

Status constrain(const Scenario *scenario, const Level *level, bool renumbers, Mapping *mapping,
                 bool *fixed, bool *met)
{
    SCRATCH(scratch);
    Placer self = {.scenario = scenario, .level = level, .mapping = mapping};
    *met = mapping->processors >= scenario->constraints.fewest;
    if (!scenario->constraints.source || !*met)
        return STATUS_OK;
    TRY(open_placer(&scratch, &self));
    *met = gather_pins(&self);
    if (*met && renumbers)
        TRY(renumber(&self));
    for (uint32_t g = 0; *met && g < level->groups; g++) {
        self.placed[g] = self.pin[g] != NONE;
        mapping->processor[g] = self.placed[g] ? self.pin[g] : mapping->processor[g];
        self.load[mapping->processor[g]] += load_of(level, g);
        self.groups[mapping->processor[g]]++;
    }
    for (uint32_t g = 0; *met && g < level->groups; g++)
        if (self.of_group.first[g + 1] > self.of_group.first[g])
            *met = place_apart(&self, g);
    if (*met)
        fill_gaps(&self);
    if (fixed)
        memcpy(fixed, self.placed, level->groups * sizeof *fixed);
    return STATUS_OK;
}
