/* Dealing LPs to processes, and building the alias tables of their edges. */
#include "sim/share.h"

#include "base/number.h"
#include "base/sort.h"

Status placement_make(Pool *pool, const Scenario *scenario, int processes, Diag *diag,
                      Placement *placement)
{
    const Mapping *mapping = &scenario->mapping;
    uint32_t *address;
    Groups groups;
    NEW(pool, address, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        address[lp] =
            (uint32_t)placement_process(mapping_of(mapping, lp), mapping->processors, processes);
    TRY(sort_groups(pool, address, scenario->lps, processes, &groups));
    *placement = (Placement){0, address, groups.first, groups.item};
    for (int p = 0; p < processes; p++)
        while (groups.first[p + 1] - groups.first[p] > 1U << placement->shift)
            placement->shift++;
    if ((uint64_t)processes << placement->shift >= NONE)
        return FAIL_INPUT(diag, "the partition is too uneven for %d processes; use fewer",
                          processes);
    if (scenario->population >= NONE)
        return FAIL_INPUT(diag, "a run cannot hold %s pending events; lower --events",
                          number_grouped(scenario->population).text);
    for (uint32_t at = 0; at < scenario->lps; at++) {
        uint32_t process = address[groups.item[at]];
        address[groups.item[at]] = (process << placement->shift) + at - groups.first[process];
    }
    return STATUS_OK;
}

/* Vose's method. It leaves in `alias` the number of a slot, and `weight` is used up. */
static void fill_aliases(Slot *slot, double *weight, uint32_t count, uint32_t *stack)
{
    number_normalise(weight, count, count);
    uint32_t light = 0;
    uint32_t heavy = count;
    for (uint32_t i = 0; i < count; i++) {
        slot[i].alias = i;
        stack[weight[i] < 1 ? light++ : --heavy] = i;
    }
    while (light && heavy < count) {
        uint32_t small = stack[--light];
        uint32_t large = stack[heavy];
        slot[small].keep = (uint32_t)(greater(weight[small], 0) * 0x1p32);
        slot[small].alias = large;
        weight[large] -= 1 - weight[small];
        if (weight[large] < 1)
            stack[light++] = stack[heavy++];
    }
}

/* Completes the table of `count` slots from `first`, whose targets and their delays are set. */
static void fill_table(Share *share, uint32_t first, uint32_t count, double *weight,
                       uint32_t *stack)
{
    fill_aliases(share->slot + first, weight, count, stack);
    for (uint32_t at = first; at < first + count; at++) {
        uint32_t alias = first + share->slot[at].alias;
        share->slot[at].alias = share->slot[alias].target;
        if (share->delay)
            share->delay[at].alias = share->delay[alias].target;
    }
}

/* The dead ends all draw from one table, which comes first. Returns its length. */
static uint32_t list_restarts(const Scenario *scenario, const Placement *placement, Share *share,
                              double *weight)
{
    uint32_t count = 0;
    for (uint32_t lp = 0; scenario->dead_ends && lp < scenario->lps; lp++) {
        if (!scenario->events[lp])
            continue;
        share->slot[count].target = placement->address[lp];
        if (share->delay)
            share->delay[count].target = scenario->restart_delay;
        weight[count++] = scenario->events[lp];
    }
    return count;
}

static Status fill_slots(const Scenario *scenario, const Placement *placement, Share *share)
{
    SCRATCH(scratch);
    const Graph *graph = &scenario->network.graph;
    double *weight;
    uint32_t *stack;
    NEW(&scratch, weight, scenario->lps);
    NEW(&scratch, stack, scenario->lps);
    uint32_t restarts = list_restarts(scenario, placement, share, weight);
    fill_table(share, 0, restarts, weight, stack);
    uint32_t used = restarts;
    for (Member *member = share->member; member < share->member + share->size.lps; member++) {
        uint32_t degree = (uint32_t)graph_degree(graph, member->index);
        for (uint32_t i = 0; i < degree; i++) {
            size_t e = graph->first[member->index] + i;
            share->slot[used + i].target = placement->address[graph->target[e]];
            if (share->delay)
                share->delay[used + i].target = scenario_delay(scenario, e);
            weight[i] = graph->weight[e];
        }
        fill_table(share, used, degree, weight, stack);
        member->first_slot = degree ? used : 0;
        member->slots = degree ? degree : restarts;
        used += degree;
    }
    return STATUS_OK;
}

static Status allocate(Pool *pool, Share *share)
{
    NEW(pool, share->member, share->size.lps);
    NEW(pool, share->grain, share->size.lps);
    NEW(pool, share->slot, share->size.slots);
    if (share->size.timed)
        NEW(pool, share->delay, share->size.slots);
    if (share->size.processors)
        NEW(pool, share->processor, share->size.lps);
    return STATUS_OK;
}

Status share_make(Pool *pool, const Scenario *scenario, const Placement *placement, int process,
                  double mean_step, Share *share)
{
    const Mapping *mapping = &scenario->mapping;
    *share = (Share){.pdf = scenario->pdfs};
    share->size = (ShareSizes){.lookahead = scenario->lookahead,
                               .mean_step = mean_step,
                               .population = scenario->population,
                               .shift = placement->shift,
                               .lps = placement->first[process + 1] - placement->first[process],
                               .slots = scenario->dead_ends ? scenario->lps : 0,
                               .pdfs = scenario->pdf_count,
                               .processors = mapping->processor ? mapping->processors : 0,
                               .timed = scenario->delay != NULL};
    for (uint32_t at = placement->first[process]; at < placement->first[process + 1]; at++)
        share->size.slots += (uint32_t)graph_degree(&scenario->network.graph, placement->lp[at]);
    TRY(allocate(pool, share));
    for (uint32_t lp = 0, token = 0, at = 0; lp < scenario->lps; token += scenario->events[lp++]) {
        if (placement->address[lp] >> placement->shift != (uint32_t)process)
            continue;
        share->member[at] = (Member){.index = lp,
                                     .pdf = scenario->pdf_of[lp],
                                     .first_token = token,
                                     .events = scenario->events[lp]};
        if (mapping->processor && share->processor)
            share->processor[at] = mapping->processor[lp];
        share->grain[at++] = scenario->grain[lp];
    }
    return fill_slots(scenario, placement, share);
}

Status share_pass(Pool *pool, const Comm *comm, int to, Share *share)
{
    const ShareSizes *size = &share->size;
    comm_pass(comm, 0, to, &share->size, sizeof share->size);
    if (comm->rank) {
        TRY(allocate(pool, share));
        NEW(pool, share->pdf, size->pdfs);
    }
    comm_pass(comm, 0, to, share->member, size->lps * sizeof *share->member);
    comm_pass(comm, 0, to, share->grain, size->lps * sizeof *share->grain);
    comm_pass(comm, 0, to, share->slot, size->slots * sizeof *share->slot);
    if (size->timed)
        comm_pass(comm, 0, to, share->delay, size->slots * sizeof *share->delay);
    comm_pass(comm, 0, to, share->pdf, size->pdfs * sizeof *share->pdf);
    if (size->processors)
        comm_pass(comm, 0, to, share->processor, size->lps * sizeof *share->processor);
    for (Pdf *pdf = share->pdf; pdf < share->pdf + size->pdfs; pdf++) {
        if (comm->rank && pdf->count) {
            NEW(pool, pdf->samples, pdf->count);
            pdf->sums = NULL; /* sampling does not need them */
        }
        comm_pass(comm, 0, to, pdf->samples, pdf->count * sizeof *pdf->samples);
    }
    return STATUS_OK;
}
