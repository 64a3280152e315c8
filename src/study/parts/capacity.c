/* Every replication has the same plan, and they run in turns of as many as fit. One that needs
 * several nodes has them to itself. */
#include "study/parts/capacity.h"

#include "study/parts/resources.h"

#include <math.h>

static double fitting_at_once(const Capacity *capacity, const ScaleRow *row)
{
    double memory = capacity->memory;
    if (row->too_large)
        return 0;
    if (row->used > capacity->cores)
        return floor(capacity->nodes / ceil(row->used / capacity->cores));
    double each = floor(capacity->cores / row->used);
    if (memory > 0 && row->peak_bytes_per_node > 0)
        each = lesser(each, floor(memory / row->peak_bytes_per_node));
    return capacity->nodes * each;
}

/* In seconds, or without a recording in sequential runs. */
static double time_of_runs(const ScaleRow *row, double runs, double at_once)
{
    return ceil(runs / at_once) * (isnan(row->seconds) ? 1 / row->outlook.speedup : row->seconds);
}

Status capacity_rate(const Capacity *capacity, ScaleRow *row)
{
    const ScaleRow *alone = &capacity->alone;
    Resources resources;
    TRY(resources_estimate(capacity->recording, capacity->simulator, row->protocol,
                           row->used > 1 ? &row->mapping : &(Mapping){.processors = 1},
                           capacity->nodes > 1 ? (uint32_t)capacity->cores : 0,
                           row->outlook.speedup, &resources));
    row->seconds = resources.seconds;
    row->peak_bytes_per_node = resources.peak_bytes_per_node;
    row->too_large = capacity->memory > 0 && row->peak_bytes_per_node > capacity->memory;
    if (!(capacity->runs > 0))
        return STATUS_OK;
    row->concurrent_runs = lesser(fitting_at_once(capacity, row), capacity->runs);
    row->runs_speedup = time_of_runs(alone, capacity->runs, greater(alone->concurrent_runs, 1)) /
                        time_of_runs(row, capacity->runs, row->concurrent_runs);
    return STATUS_OK;
}

Status capacity_open(const MapSpec *map, const Recording *recording, const Protocol *protocol,
                     uint32_t processors, Capacity *capacity)
{
    *capacity = (Capacity){.simulator = deployment_simulator(map, recording),
                           .recording = recording,
                           .nodes = map->nodes ? map->nodes : 1,
                           .cores = map->nodes ? map->costs.node.cores : processors,
                           .memory = map->memory,
                           .runs = map->runs,
                           .alone = sweep_lone_row(protocol)};
    return capacity_rate(capacity, &capacity->alone);
}

Status capacity_insist(const Capacity *capacity, Diag *diag, ScaleSummary *summary)
{
    const ScaleRow *best = summary->first;
    double least = capacity->alone.peak_bytes_per_node;
    if (!capacity->alone.too_large || summary->recommended)
        return STATUS_OK;
    for (const ScaleRow *row = summary->first; row < summary->first + summary->count; row++) {
        best = sweep_merit(row) > sweep_merit(best) ? row : best;
        least = lesser(least, row->peak_bytes_per_node);
    }
    if (!(sweep_merit(best) > 0))
        return FAIL_INPUT(diag,
                          "--memory: no plan fits in %s, since the smallest takes %s on a node; "
                          "raise it%s",
                          number_bytes(capacity->memory).text, number_bytes(least).text,
                          capacity->recording->manifest->divided_bytes > least / 4
                              ? ", or divide the model among more --nodes with fewer --cores"
                              : "");
    sweep_recommend(summary, best);
    return STATUS_OK;
}
