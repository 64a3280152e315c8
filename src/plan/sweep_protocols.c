/* The mappings that each row may choose from, and their timing on all cores. */
#include "plan/sweep_protocols.h"

#include "partition/nodes.h"
#include "partition/partition.h"
#include "partition/refine.h"
#include "partition/start.h"
#include "scenario/mapping.h"

#include <omp.h>
#include <string.h>

enum { MOST_GROUPINGS = 6 };

/* One mapping for one row. */
typedef struct {
    size_t row;
    Scenario mapped;
    double optimism;
    Timing timing;
} Trial;

typedef struct {
    Pool *pool, *scratch;
    const ProtocolSweep *sweep;
    const Workload *workload;
    Planner *own; /* whose groups are those that this protocol must keep whole */
    ScaleRows *rows;
    Trial *trial;
    size_t trials, capacity;
} Sweeper;

Status sweep_loosen_ties(Pool *pool, const Scenario *scenario, Scenario *loose)
{
    const Links *links = &scenario->network.links;
    *loose = *scenario;
    loose->network.links = (Links){0};
    for (size_t i = 0; i < links->count; i++)
        if (links->item[i].tied)
            TRY(links_add(pool, &loose->network.links, links->item[i]));
    return STATUS_OK;
}

static Status add_trial(Sweeper *self, const Mapping *mapping, double optimism)
{
    RESERVE(self->scratch, self->trial, self->capacity, self->trials + 1);
    Trial *trial = &self->trial[self->trials++];
    *trial = (Trial){self->rows->count - 1, *self->workload->scenario, optimism, timing_unknown()};
    if (self->sweep->protocol->optimistic)
        trial->mapped.mapping = *mapping;
    else
        scenario_map(&trial->mapped, mapping);
    return STATUS_OK;
}

static Status add_row(Sweeper *self, uint32_t processors, const char *partition, double optimism)
{
    ScaleRow row = sweep_lone_row(self->sweep->protocol);
    row.processors = processors;
    row.partition = partition;
    row.outlook.speedup = 0;
    row.adaptive = self->sweep->protocol->optimistic ? (double)(optimism < 0) : NAN;
    row.bound = optimism;
    return sweep_append(self->pool, self->rows, row);
}

/* Even loads and little traffic, whatever the lookahead. */
static Status map_evenly(Sweeper *self, uint32_t processors, Mapping *mapping)
{
    Levels *levels = &self->own->levels;
    uint32_t lps = self->workload->scenario->lps;
    Level *level;
    TRY(levels_get(levels, 0, &level));
    Mapping groups = {.processors = processors < level->groups ? processors : level->groups};
    NEW(self->scratch, groups.processor, level->groups);
    bool clustered = cost_nodes(&self->workload->costs, groups.processors) > 1;
    TRY(clustered
            ? nodes_partition(&levels->partitioning, level, groups.processors, groups.processor)
            : start_partition(&levels->partitioning, level, PARTITION_METIS, groups.processors,
                              groups.processor));
    if (groups.processors > 1 && !clustered)
        TRY(refine(&(Refiner){&level->demand, self->workload->costs, levels->diag}, &groups));
    if (groups.processors > 1)
        TRY(planner_constrain(levels, level, &groups));
    *mapping = (Mapping){.processors = groups.processors, .name = partition_title(PARTITION_BEST)};
    NEW(self->pool, mapping->processor, lps);
    level_expand(level, lps, groups.processor, mapping->processor);
    return partition_compact(lps, &mapping->processors, mapping->processor);
}

/* For `best`: the plan for YAWNS, and an even one where delays or barriers have shaped that. */
static Status map_candidate(Sweeper *self, const Candidate *candidate, Mapping *mappings,
                            size_t *count)
{
    uint32_t processors = candidate->mapping.processors;
    *count = 1;
    *mappings = candidate->mapping;
    if (mappings->processor)
        return STATUS_OK;
    if (candidate->partition != PARTITION_BEST) {
        TRY(planner_map(self->pool, self->own, candidate->partition, processors, mappings));
        return partition_compact(self->workload->scenario->lps, &mappings->processors,
                                 mappings->processor);
    }
    TRY(planner_map(self->pool, self->sweep->planner, PARTITION_BEST, processors, mappings));
    if (mappings->processors == processors && !self->workload->scenario->network.links.timed)
        return STATUS_OK;
    *count = 2;
    return map_evenly(self, processors, &mappings[1]);
}

static Status list_partitions(Sweeper *self)
{
    const ProtocolSweep *sweep = self->sweep;
    size_t bounds = sweep->protocol->optimistic ? sweep->optimism.count : 0;
    for (size_t c = 0; c < sweep->candidates->count; c++) {
        const Candidate *candidate = &sweep->candidates->item[c];
        Mapping mappings[2];
        size_t count;
        TRY(map_candidate(self, candidate, mappings, &count));
        for (size_t b = 0; b < bounds || !b; b++) {
            double optimism = bounds ? sweep->optimism.value[b] : 0;
            TRY(add_row(self, candidate->mapping.processors, mappings->name, optimism));
            for (size_t i = 0; i < count; i++)
                TRY(add_trial(self, &mappings[i], optimism));
        }
    }
    return STATUS_OK;
}

static Status map_groups(Sweeper *self, uint32_t index, Mapping *mapping)
{
    uint32_t lps = self->workload->scenario->lps;
    Level *level;
    TRY(levels_get(&self->own->levels, index, &level));
    *mapping = (Mapping){.processors = level->groups, .name = "groups"};
    NEW(self->pool, mapping->processor, lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        mapping->processor[lp] = level->group ? level->group[lp] : lp;
    return STATUS_OK;
}

static Status list_groupings(Sweeper *self)
{
    const Candidates *candidates = self->sweep->candidates;
    uint32_t index[MOST_GROUPINGS];
    Mapping groupings[MOST_GROUPINGS];
    uint32_t count = levels_spread(&self->own->levels, MOST_GROUPINGS, index);
    for (uint32_t i = 0; i < count; i++)
        TRY(map_groups(self, index[i], &groupings[i]));
    for (size_t c = 0; c < candidates->count; c++) {
        uint32_t threads = candidates->item[c].mapping.processors;
        if (c && threads == candidates->item[c - 1].mapping.processors)
            continue;
        TRY(add_row(self, threads, "groups", 0));
        for (uint32_t i = 0; i < count; i++)
            TRY(add_trial(self, &groupings[i], 0));
    }
    return STATUS_OK;
}

static uint32_t processors_of(const Sweeper *self, const Trial *trial)
{
    double parts = trial->mapped.mapping.processors;
    uint32_t cores = self->workload->costs.node.cores; /* which bound the threads of a process */
    return (uint32_t)(self->sweep->protocol->pooled
                          ? lesser(self->rows->item[trial->row].processors,
                                   cores ? lesser(cores, parts) : parts)
                          : parts);
}

/* Of the events, those that leave their `unit` processors, which is 0 for all. */
static double remote_fraction(const EventGraph *event_graph, const Mapping *mapping, uint32_t unit)
{
    double caused = 0;
    double remote = 0;
    if (!unit)
        return 0;
    for (const Step *step = event_graph->step; step < event_graph->step + event_graph->count;
         step++) {
        if (step->cause == NONE)
            continue;
        caused++;
        remote += mapping_of(mapping, step->lp) / unit !=
                  mapping_of(mapping, event_graph->step[step->cause].lp) / unit;
    }
    return remote / greater(caused, 1);
}

static Costs costs_of(const Sweeper *self, const Trial *trial)
{
    const Costs *costs = &self->workload->costs;
    const EventGraph *event_graph = self->sweep->event_graph;
    const Mapping *mapping = &trial->mapped.mapping;
    if (cost_nodes(costs, processors_of(self, trial)) < 2)
        return *costs;
    double far = remote_fraction(event_graph, mapping, costs->node.cores) /
                 greater(remote_fraction(event_graph, mapping, 1), 1e-100);
    return cost_flatten(costs, mapping->processors, far, self->sweep->protocol->optimistic);
}

static Status time_trials(Sweeper *self)
{
    const Protocol *protocol = self->sweep->protocol;
    int worst = STATUS_OK;
#pragma omp parallel for schedule(dynamic) reduction(max : worst)
    for (size_t i = 0; i < self->trials; i++) {
        Trial *trial = &self->trial[i];
        TimingSpec spec = {.event_graph = self->sweep->event_graph,
                           .mapped = &trial->mapped,
                           .costs = costs_of(self, trial),
                           .threads = processors_of(self, trial),
                           .optimism = trial->optimism};
        if (omp_get_thread_num() == 0)
            diag_progress(self->own->levels.diag, protocol->title,
                          (double)i / (double)self->trials);
        if (worst <= STATUS_OK && spec.threads > 1) /* a thread starts from the least int */
            worst = (int)protocol->model(&spec, &trial->timing);
    }
    return (Status)worst;
}

static Status fill_row(const Sweeper *self, const Trial *trial, double *lp_events, ScaleRow *row)
{
    const Protocol *protocol = self->sweep->protocol;
    const EventGraph *event_graph = self->sweep->event_graph;
    const Scenario *mapped = &trial->mapped;
    Outlook *outlook = &row->outlook;
    bool windowless = protocol->optimistic || mapped->uncut;
    row->used = processors_of(self, trial);
    row->mapping = mapped->mapping;
    row->timing = trial->timing;
    row->groups = protocol->pooled ? (double)mapped->mapping.processors : NAN;
    *outlook = (Outlook){
        .figures = {.lp_events = lp_events, .per_window = NAN},
        .lookahead = windowless ? NAN : mapped->lookahead,
        .binding = windowless ? NULL : mapped->binding,
        .windows = NAN,
        .remote_fraction = remote_fraction(event_graph, &mapped->mapping, 1),
        .remote_node_fraction = remote_fraction(
            event_graph, &mapped->mapping, protocol->pooled ? 0 : self->workload->costs.node.cores),
        .speedup = trial->timing.speedup,
        .limit = trial->timing.limit};
    TRY(figures_complete(&outlook->figures, mapped, &mapped->mapping));
    outlook->figures.mean_load = lesser(outlook->figures.mean_load, row->used);
    if (mapped
            ->profile) /* a sample can be more even, by chance, than the loads that were measured */
        outlook->speedup = lesser(outlook->speedup, outlook->figures.mean_load);
    outlook->figures.events = event_graph->count *
                              (windowless ? event_graph->mean_step : mapped->lookahead) /
                              greater(event_graph->end - event_graph->start, 1e-100);
    return STATUS_OK;
}

/* A row that may choose takes fewer processors where those do better, down to one. */
static void fall_back(ScaleRow *first, ScaleRow *row, const Protocol *protocol)
{
    ScaleRow best = *row;
    if (strcmp(row->partition, partition_title(PARTITION_BEST)) != 0)
        return;
    if (best.outlook.speedup < 1) {
        best = sweep_lone_row(protocol);
        best.outlook.figures = row->outlook.figures;
        best.outlook.figures.mean_load = 1;
        best.outlook.limit = row->outlook.limit;
        best.bound = row->bound;
        best.adaptive = row->adaptive;
    }
    for (const ScaleRow *other = first; other < row; other++)
        if (other->bound == row->bound && strcmp(other->partition, row->partition) == 0 &&
            other->outlook.speedup > best.outlook.speedup)
            best = *other;
    best.processors = row->processors;
    best.partition = row->partition;
    *row = best;
}

static Status fill_rows(Sweeper *self, size_t first)
{
    const Scenario *scenario = self->workload->scenario;
    Levels *levels = &self->own->levels;
    ScaleRow *rows = self->rows->item;
    Level *base;
    double *lp_events;
    TRY(levels_get(levels, 0, &base));
    NEW(self->pool, lp_events, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        lp_events[lp] = levels->demand.load[lp] / scenario->grain[lp];
    for (const Trial *trial = self->trial; trial < self->trial + self->trials; trial++)
        if (trial->timing.speedup > rows[trial->row].outlook.speedup)
            TRY(fill_row(self, trial, lp_events, &rows[trial->row]));
    for (size_t i = first; i < self->rows->count; i++)
        fall_back(rows + first, rows + i, self->sweep->protocol);
    return sweep_complete_rows(levels, rows + first, self->rows->count - first);
}

Status sweep_rate_protocols(Pool *pool, const ProtocolSweep *sweep, ScaleRows *rows)
{
    SCRATCH(scratch);
    Sweeper self = {.pool = pool,
                    .scratch = &scratch,
                    .sweep = sweep,
                    .workload = sweep->planner->levels.workload,
                    .own = sweep->planner,
                    .rows = rows};
    Workload workload = *self.workload;
    Scenario loose;
    Planner planner;
    size_t first = rows->count;
    if (sweep->protocol->optimistic && workload.scenario->network.links.timed) {
        TRY(sweep_loosen_ties(&scratch, workload.scenario, &loose));
        loose.lookahead =
            sweep->event_graph->mean_step; /* the span in which loads should be even */
        workload.scenario = &loose;
        TRY(planner_open(&scratch, &workload, sweep->planner->levels.diag, &planner));
        self.own = &planner;
    }
    TRY(sweep->protocol->pooled ? list_groupings(&self) : list_partitions(&self));
    TRY(time_trials(&self));
    return fill_rows(&self, first);
}
