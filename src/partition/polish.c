/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the sum of the windows' peaks. */
#include "partition/polish.h"

#include "partition/activity_profile.h"
#include "partition/constrain.h"

#include <string.h>

enum {
    SAMPLE_EVENTS = 500000,
    MOST_WINDOWS = 3000,
    MOST_GROUPS = 2000,
    MOST_CELLS = 1000000, /* windows times processors */
    TRIES = 12            /* for each group and processor, as far as the effort allows */
};
static const double effort = 2e7; /* loads that are looked at */
/* At first a move that loses this share of the time is taken one time in e. */
static const double first_heat = 0.002;

typedef struct {
    Activity activity;
    const Costs *costs;
    uint32_t groups, processors;
    uint32_t *home; /* by group */
    bool *fixed;    /* likewise */
    double *load;   /* [window * processors + processor] */
    double *peak;   /* by window */
    double message, total, spent;
    Random random;
} Annealer;

/* With `sign` -1 it takes a cell off a processor, and with 1 puts it on. Messages from the groups
 * of that processor then become remote, or local. */
static void place_cell(const Annealer *self, const GroupWindow *cell, uint32_t processor,
                       double sign)
{
    double messages = 0;
    for (const Exchange *with = self->activity.exchange + cell->first;
         with < self->activity.exchange + cell->last; with++)
        messages += self->home[with->other] == processor ? -with->received : with->sent;
    self->load[(size_t)cell->window * self->processors + processor] +=
        sign * (cell->work + self->message * messages);
}

static void update_peak(Annealer *self, uint32_t window)
{
    const double *load = self->load + (size_t)window * self->processors;
    double peak = 0;
    for (uint32_t r = 0; r < self->processors; r++)
        peak = greater(peak, load[r]);
    self->total += peak - self->peak[window];
    self->peak[window] = peak;
}

static void move(Annealer *self, uint32_t group, uint32_t to)
{
    const Groups *cells = &self->activity.of_group;
    for (uint32_t i = cells->first[group]; i < cells->first[group + 1]; i++) {
        const GroupWindow *cell = &self->activity.cell[cells->item[i]];
        place_cell(self, cell, self->home[group], -1);
        place_cell(self, cell, to, 1);
        update_peak(self, cell->window);
        self->spent += self->processors + 2.0 * (cell->last - cell->first) + 4;
    }
    self->home[group] = to;
}

static void add_up(Annealer *self)
{
    const Activity *activity = &self->activity;
    for (const GroupWindow *cell = activity->cell; cell < activity->cell + activity->cells;
         cell++) {
        uint32_t home = self->home[cell->group];
        double *load = &self->load[(size_t)cell->window * self->processors + home];
        *load += cell->work;
        for (uint32_t i = cell->first; i < cell->last; i++)
            *load += self->home[activity->exchange[i].other] == home
                         ? 0
                         : self->message * activity->exchange[i].sent;
    }
    for (uint32_t window = 0; window < activity->windows; window++)
        update_peak(self, window);
}

/* Half of the tries send a group to another's processor, and that one back. None leaves its node.
 */
static void try_change(Annealer *self, double heat)
{
    uint32_t group = random_below(&self->random, self->groups);
    uint32_t other = random_below(&self->random, self->groups);
    bool swaps = random_below(&self->random, 2);
    uint32_t from = self->home[group];
    uint32_t to = swaps ? self->home[other] : random_below(&self->random, self->processors);
    double limit = self->total * (1 - heat * log(random_uniform(&self->random)) - 1e-12);
    if (self->fixed[group] || (swaps && self->fixed[other]))
        return;
    if (to == from || cost_node_of(self->costs, to) != cost_node_of(self->costs, from))
        return;
    move(self, group, to);
    if (swaps && self->total >= limit)
        move(self, other, from);
    if (self->total < limit)
        return;
    if (swaps)
        move(self, other, to);
    move(self, group, from);
}

static void anneal(Annealer *self, uint32_t *best)
{
    double tries = (double)TRIES * self->groups * self->processors;
    double least = self->total;
    for (uint64_t tried = 0;; tried++) {
        double left = 1 - greater((double)tried / tries, self->spent / effort);
        if (left <= 0)
            return;
        /* Each group's share of the time falls with their number, and so must the heat. */
        try_change(self, first_heat * left * left * lesser(20.0 / self->groups, 1));
        if (self->total < least * (1 - 1e-9)) {
            least = self->total;
            memcpy(best, self->home, self->groups * sizeof *best);
        }
    }
}

Status polish(const Recording *recording, const Scenario *mapped, const Costs *costs,
              Mapping *mapping)
{
    SCRATCH(scratch);
    Annealer self = {.costs = costs,
                     .processors = mapping->processors,
                     .message = costs->message / costs->event,
                     .random = random_stream(mapped->seed, mapping->processors)};
    double lookahead = mapped->uncut ? HUGE_VAL : mapped->lookahead;
    uint32_t *group;
    uint32_t *best;
    NEW(&scratch, group, mapped->lps);
    self.groups = links_contract(&mapped->network.links, mapped->lps, lookahead, group);
    if (self.groups > MOST_GROUPS || self.processors < 2)
        return STATUS_OK;
    ActivitySpec spec = {.group = group,
                         .groups = self.groups,
                         .lookahead = lookahead,
                         .events = SAMPLE_EVENTS,
                         .most_windows =
                             (size_t)lesser(MOST_WINDOWS, (double)MOST_CELLS / self.processors)};
    TRY((activity_needs_profile(recording, lookahead) ? activity_from_profile : activity_find)(
        &scratch, recording, &spec, &self.activity));
    NEW(&scratch, self.load, (size_t)self.activity.windows * self.processors);
    NEW(&scratch, self.peak, self.activity.windows);
    NEW(&scratch, self.home, self.groups);
    NEW(&scratch, best, self.groups);
    NEW(&scratch, self.fixed, self.groups);
    for (uint32_t lp = 0; lp < mapped->lps; lp++) {
        best[group[lp]] = self.home[group[lp]] = mapping->processor[lp];
        self.fixed[group[lp]] |= constrain_binds(mapped, lp);
    }
    add_up(&self);
    anneal(&self, best);
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        mapping->processor[lp] = best[group[lp]];
    return STATUS_OK;
}
