/* From --partition and --processors to a list of candidates. */
#include "study/parts/candidates.h"

#include "plan/sweep_protocols.h"
#include "scenario/mapping.h"

enum { USUAL_MOST_PROCESSORS = 1024 };

/* METIS joins in only where it takes no more than seconds. Where links have delays, only the
 * planner takes them into account. */
static const char *usual_partitions(const Scenario *scenario, const Protocol *protocol)
{
    bool large = scenario->edges > CANDIDATES_METIS_EDGES;
    if (protocol->model)
        return scenario->edges <= 10000 ? "best,block" : "best";
    if (scenario->network.links.timed)
        return large ? "best,block" : "best,metis,block";
    return large ? "block,round-robin,best" : "block,round-robin,metis,best";
}

/* At each count that is given, or else at the powers of two. */
static Status add_counts(Pool *pool, const Numbers *given, uint32_t lps, Partition partition,
                         Candidates *candidates)
{
    Candidate candidate = {.partition = partition};
    uint32_t most = (uint32_t)clamp(lps, 2, USUAL_MOST_PROCESSORS);
    for (size_t i = 0; given->count ? i < given->count : 1U << i < most; i++) {
        candidate.mapping.processors =
            (uint32_t)(given->count ? given->value[i] : lesser(2U << i, most));
        TRY(sweep_add(pool, candidates, candidate));
    }
    return STATUS_OK;
}

Status candidates_list(Pool *pool, const MapSpec *map, const Numbers *processors,
                       const Scenario *scenario, const Protocol *protocol, Diag *diag,
                       Candidates *candidates)
{
    Scenario seen = *scenario;
    Candidate fixed = {.partition = PARTITION_FILE};
    Mapping tied;
    char **names;
    size_t count;
    *candidates = (Candidates){0};
    if (protocol->optimistic)
        TRY(sweep_loosen_ties(pool, scenario, &seen));
    TRY(mapping_by_ties(&seen, &tied));
    TRY(words_split(
        pool, map->partition.text ? map->partition.text : usual_partitions(scenario, protocol), ',',
        &names, &count));
    for (size_t i = 0; i < count; i++) {
        Partition partition = partition_named(names[i]);
        if (partition != PARTITION_FILE) {
            TRY(add_counts(pool, processors, tied.processors, partition, candidates));
            continue;
        }
        TRY(deployment_read_partition(&seen, &map->partition, names[i], diag, &fixed.mapping));
        TRY(sweep_add(pool, candidates, fixed));
    }
    if (!scenario->mapping.processor)
        return STATUS_OK;
    fixed.mapping = scenario->mapping;
    TRY(mapping_check_whole(&seen, &fixed.mapping, map->table, diag));
    TRY(mapping_check_ties(&seen, &fixed.mapping, map->table, diag));
    return sweep_add(pool, candidates, fixed);
}
