/* The rows of a sweep, and the recommendation. */
#include "plan/sweep.h"

#include "base/number.h"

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

static Status map_candidate(Pool *pool, Planner *planner, const Candidate *candidate,
                            Mapping *mapping)
{
    *mapping = candidate->mapping;
    return mapping->processor
               ? STATUS_OK
               : planner_map(pool, planner, candidate->partition, mapping->processors, mapping);
}

static Status rate_group(Planner *planner, const Candidate *candidates, size_t count,
                         ScaleRow *rows)
{
    SCRATCH(scratch);
    Mapping mappings[TRAFFIC_LANES] = {{0}};
    Outlook outlooks[TRAFFIC_LANES];
    for (size_t i = 0; i < count; i++)
        TRY(map_candidate(&scratch, planner, &candidates[i], &mappings[i]));
    TRY(cost_outlooks(planner->scenario, planner->prediction, mappings, count, &planner->costs,
                      outlooks));
    for (size_t i = 0; i < count; i++)
        rows[i] = (ScaleRow){.lookahead = planner->scenario->lookahead,
                             .processors = mappings[i].processors,
                             .efficiency = outlooks[i].speedup / mappings[i].processors,
                             .partition = mappings[i].name,
                             .limit = cost_limit_name(outlooks[i].limit),
                             .outlook = outlooks[i]};
    return STATUS_OK;
}

/* Threads share the planner only if no partition needs more of it than the scenario. */
static Status rate_rows(Planner *planner, const Candidates *candidates, ScaleRow *rows)
{
    size_t count = candidates->count;
    bool threaded = planner->scenario->lps > THREADED_LPS;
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

static ScaleSummary summarise(const ScaleRow *rows, size_t count)
{
    ScaleSummary summary = {.first = rows,
                            .count = count,
                            .peak = rows,
                            .lookahead = rows->lookahead,
                            .break_even = NAN,
                            .processors = 1,
                            .speedup = 1};
    for (const ScaleRow *row = rows; row < rows + count; row++) {
        summary.peak = row->outlook.speedup > summary.peak->outlook.speedup ? row : summary.peak;
        if (row->outlook.speedup > 1 + 1e-9 && isnan(summary.break_even))
            summary.break_even = row->processors;
    }
    summary.peak_speedup = summary.peak->outlook.speedup;
    summary.peak_processors = summary.peak->processors;
    for (const ScaleRow *row = rows; row < rows + count; row++) {
        if (summary.recommended && row->processors > summary.processors)
            break;
        if (row->outlook.speedup < enough * summary.peak_speedup ||
            row->outlook.speedup <= summary.speedup + 1e-9)
            continue;
        summary.recommended = row;
        summary.processors = row->processors;
        summary.speedup = row->outlook.speedup;
    }
    return summary;
}

Status sweep_rate(Planner *planner, const Candidates *candidates, ScaleRow *rows,
                  ScaleSummary *summary)
{
    TRY(rate_rows(planner, candidates, rows));
    *summary = summarise(rows, candidates->count);
    return STATUS_OK;
}

Status sweep_advised_mapping(Pool *pool, Planner *planner, const Candidates *candidates,
                             const ScaleSummary *summary, Mapping *mapping)
{
    Candidate alone = {.partition = PARTITION_BLOCK, .mapping.processors = 1};
    return map_candidate(
        pool, planner,
        summary->recommended ? &candidates->item[summary->recommended - summary->first] : &alone,
        mapping);
}
