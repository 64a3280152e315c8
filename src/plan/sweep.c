/* The rows of a sweep, and the recommendation. */
#include "plan/sweep.h"

#include "base/number.h"
#include "partition/partition.h"

#include <math.h>

/* The last tenth of the peak is seldom worth doubling the machine for. */
static const double enough = 0.9;

enum { THREADED_LPS = 10000 };

Status sweep_add(Pool *pool, Candidates *candidates, Candidate candidate)
{
    RESERVE(pool, candidates->item, candidates->capacity, candidates->count + 1);
    size_t at = candidates->count++;
    for (; at && candidates->item[at - 1].mapping.processors > candidate.mapping.processors; at--)
        candidates->item[at] = candidates->item[at - 1];
    candidates->item[at] = candidate;
    return STATUS_OK;
}

Status sweep_map(Pool *pool, Planner *planner, const Candidate *candidate, Mapping *mapping)
{
    *mapping = candidate->mapping;
    return mapping->processor
               ? STATUS_OK
               : planner_map(pool, planner, candidate->partition, mapping->processors, mapping);
}

Status sweep_append(Pool *pool, ScaleRows *rows, ScaleRow row)
{
    RESERVE(pool, rows->item, rows->capacity, rows->count + 1);
    rows->item[rows->count++] = row;
    return STATUS_OK;
}

ScaleRow sweep_lone_row(const Protocol *protocol)
{
    return (ScaleRow){.processors = 1,
                      .used = 1,
                      .nodes = 1,
                      .efficiency = 1,
                      .partition = "block",
                      .limit = cost_limit_name(LIMIT_NONE),
                      .sync = protocol->name,
                      .protocol = protocol,
                      .outlook = {.figures = {.per_window = 1, .mean_load = 1},
                                  .lookahead = NAN,
                                  .windows = NAN,
                                  .speedup = 1},
                      .finite = {.figures = {.per_window = NAN, .mean_load = NAN, .events = NAN},
                                 .remote_fraction = NAN,
                                 .speedup = NAN},
                      .timing = timing_unknown(),
                      .adaptive = NAN,
                      .groups = NAN,
                      .seconds = NAN,
                      .peak_bytes_per_node = NAN,
                      .concurrent_runs = NAN,
                      .runs_speedup = NAN,
                      .rebalanced = {NAN, NAN, NAN}};
}

static ScaleRow row_of(const Mapping *mapping, const Outlook *outlook)
{
    ScaleRow row = sweep_lone_row(protocol_table);
    row.processors = mapping_offered(mapping);
    row.used = mapping->processors;
    row.partition = mapping->name;
    row.outlook = *outlook;
    return row;
}

/* The planner has rated its best already. The others are rated together. */
static Status rate_group(Planner *planner, const Candidate *candidates, size_t count,
                         ScaleRow *rows)
{
    SCRATCH(scratch);
    const Workload *workload = planner->levels.workload;
    Mapping mappings[TRAFFIC_LANES] = {{0}};
    Outlook outlooks[TRAFFIC_LANES];
    size_t row[TRAFFIC_LANES];
    size_t lanes = 0;
    for (size_t i = 0; i < count; i++) {
        if (candidates[i].partition == PARTITION_BEST) {
            Plan best;
            TRY(planner_best(planner, candidates[i].mapping.processors, &best));
            rows[i] = row_of(&best.mapping, &best.outlook);
        } else {
            row[lanes] = i;
            TRY(sweep_map(&scratch, planner, &candidates[i], &mappings[lanes++]));
        }
    }
    if (lanes)
        TRY(workload->methods->rate(workload, mappings, lanes, RATING_FULL, outlooks));
    for (size_t i = 0; i < lanes; i++) {
        rows[row[i]] = row_of(&mappings[i], &outlooks[i]);
        if (candidates[row[i]].mapping.processor)
            continue;
        TRY(partition_compact(workload->scenario->lps, &mappings[i].processors,
                              mappings[i].processor));
        rows[row[i]].used = mappings[i].processors;
    }
    return STATUS_OK;
}

/* Threads share the planner only if no partition needs more of it than the scenario. */
static Status rate_rows(Planner *planner, const Candidates *candidates, ScaleRow *rows)
{
    size_t count = candidates->count;
    bool threaded = planner->levels.workload->scenario->lps > THREADED_LPS;
    for (size_t i = 0; i < count; i++)
        threaded = threaded && (candidates->item[i].partition <= PARTITION_ROUND_ROBIN ||
                                candidates->item[i].partition == PARTITION_FILE);
    size_t groups = 2 * ((count - 1) / (2 * (size_t)TRAFFIC_LANES) + 1);
    int worst = STATUS_OK;
#pragma omp parallel for schedule(dynamic) reduction(max : worst) if (threaded)
    for (size_t group = 0; group < groups; group++) {
        size_t first = count * group / groups;
        if (worst <= STATUS_OK) /* a thread starts from the least int */
            worst = (int)rate_group(planner, candidates->item + first,
                                    count * (group + 1) / groups - first, rows + first);
    }
    return (Status)worst;
}

/* A rating sees neither that a group is tied, nor the processors that a plan left unused. */
Status sweep_complete_rows(Levels *levels, ScaleRow *rows, size_t count)
{
    const Scenario *scenario = levels->workload->scenario;
    Level *base = levels->base;
    double share = 0;
    uint32_t member = 0;
    if (base->groups < scenario->lps) {
        TRY(levels_get(levels, 0, &base));
        uint32_t heaviest = number_argmax(base->demand.load, base->groups);
        share = base->demand.load[heaviest] / number_sum(base->demand.load, base->groups);
        while (base->group[member] != heaviest)
            member++;
    }
    for (ScaleRow *row = rows; row < rows + count; row++) {
        Outlook *outlook = &row->outlook;
        bool heavy = share * row->processors > 1 && share * outlook->figures.mean_load > 0.75 &&
                     share > 1.05 * outlook->figures.bottleneck_share;
        bool by_load = outlook->limit <= LIMIT_IMBALANCE;
        if (heavy && by_load)
            outlook->limit = LIMIT_TIES;
        else if (outlook->limit == LIMIT_NONE && row->used < row->processors &&
                 row->used < scenario->lps && !row->protocol->optimistic)
            outlook->limit = LIMIT_FEW_EVENTS;
        outlook->tied_share = share;
        outlook->tied_lp = member;
        row->limit = cost_limit_name(outlook->limit);
        row->nodes = cost_nodes(&levels->workload->costs, (uint32_t)row->used);
        row->efficiency = outlook->speedup / row->processors;
    }
    return STATUS_OK;
}

/* The fewest processors that give the least speed-up, and of those the fastest. */
static bool is_better(Advice other, Advice advice, double least)
{
    if (other.speedup < least || other.speedup < SWEEP_WORTHWHILE)
        return false;
    return advice.processors < 2 || other.processors < advice.processors ||
           (other.processors == advice.processors && other.speedup > advice.speedup + 1e-9);
}

void sweep_recommend(ScaleSummary *summary, const ScaleRow *row)
{
    summary->recommended = row;
    summary->processors = row ? row->used : 1;
    summary->speedup = row ? row->outlook.speedup : 1;
    summary->lookahead = row ? row->outlook.lookahead : NAN;
}

double sweep_merit(const ScaleRow *row)
{
    if (row->too_large)
        return 0;
    return isnan(row->runs_speedup) ? row->outlook.speedup : row->runs_speedup;
}

/* Replications have the whole allocation anyway, so there only the time counts. */
static void recommend(ScaleSummary *summary)
{
    const ScaleRow *end = summary->first + summary->count;
    double share = isnan(summary->first->runs_speedup) ? enough : 1 - 1e-9;
    double peak = 0;
    Advice advice = {1, 1};
    for (const ScaleRow *row = summary->first; row < end; row++)
        peak = greater(peak, sweep_merit(row));
    for (const ScaleRow *row = summary->first; row < end; row++) {
        Advice other = {row->used, sweep_merit(row)};
        if (!is_better(other, advice, share * peak))
            continue;
        advice = other;
        sweep_recommend(summary, row);
    }
}

ScaleSummary sweep_summarise(const Scenario *scenario, const ScaleRow *rows, size_t count)
{
    ScaleSummary summary = {.first = rows,
                            .count = count,
                            .peak = rows,
                            .lookahead = scenario->network.links.timed ? NAN : scenario->lookahead,
                            .break_even = NAN,
                            .processors = 1,
                            .speedup = 1};
    for (const ScaleRow *row = rows; row < rows + count; row++) {
        summary.peak = row->outlook.speedup > summary.peak->outlook.speedup ? row : summary.peak;
        if (row->outlook.speedup > 1 + 1e-9)
            summary.break_even = fmin(summary.break_even, row->used);
    }
    summary.peak_speedup = summary.peak->outlook.speedup;
    summary.peak_processors = summary.peak->used;
    recommend(&summary);
    return summary;
}

Status sweep_rate(Pool *pool, Planner *planner, const Candidates *candidates, ScaleRows *rows)
{
    RESERVE(pool, rows->item, rows->capacity, rows->count + candidates->count);
    ScaleRow *added = rows->item + rows->count;
    rows->count += candidates->count;
    TRY(rate_rows(planner, candidates, added));
    return sweep_complete_rows(&planner->levels, added, candidates->count);
}

static double speedup_with(const ScaleRow *row, double factor)
{
    const Outlook *outlook = &row->outlook;
    return row->protocol->model || row->too_large
               ? 0
               : 1 / (1 / outlook->speedup + (factor - 1) * outlook->overhead);
}

Advice sweep_advise(const ScaleSummary *summary, double factor)
{
    Advice advice = {1, 1};
    double peak = 0;
    for (size_t i = 0; i < summary->count; i++)
        peak = greater(peak, speedup_with(&summary->first[i], factor));
    for (size_t i = 0; i < summary->count; i++) {
        Advice other = {summary->first[i].used, speedup_with(&summary->first[i], factor)};
        advice = is_better(other, advice, enough * peak) ? other : advice;
    }
    return advice;
}

Status sweep_row_mapping(Pool *pool, Planner *planner, const Candidates *candidates,
                         const ScaleSummary *summary, const ScaleRow *row, Mapping *mapping)
{
    Candidate alone = {.partition = PARTITION_BLOCK, .mapping.processors = 1};
    if (row && row->mapping.processor) {
        *mapping = row->mapping;
        return STATUS_OK;
    }
    const Candidate *candidate =
        row && row->used > 1 ? &candidates->item[row - summary->first] : &alone;
    TRY(sweep_map(pool, planner, candidate, mapping));
    return candidate->mapping.processor
               ? STATUS_OK
               : partition_compact(planner->levels.workload->scenario->lps, &mapping->processors,
                                   mapping->processor);
}
