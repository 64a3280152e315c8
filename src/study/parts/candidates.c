/* From --partition and --processors to a list of candidates. */
#include "study/parts/candidates.h"

#include "plan/sweep_protocols.h"
#include "scenario/constraints.h"
#include "scenario/mapping.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_MOST_PROCESSORS = 1024, MOST_DIGITS = 9 };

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

/* The most processors that each replication can have if all run at once; 0 without any. */
static uint32_t share_of_a_run(const MapSpec *map, uint32_t most)
{
    double nodes = greater(map->nodes, 1);
    double cores = map->nodes ? map->costs.node.cores : most;
    if (!(map->runs > 0))
        return 0;
    return (uint32_t)(map->runs < nodes ? floor(nodes / map->runs) * cores
                                        : floor(cores / ceil(map->runs / nodes)));
}

/* At each count that is given, or else at the most, wherever a barrier loses a round, and at a
 * replication's share. */
static Status add_counts(Pool *pool, const MapSpec *map, const Numbers *given, uint32_t fewest,
                         uint32_t lps, Partition partition, Candidates *candidates)
{
    Candidate candidate = {.partition = partition};
    uint32_t *count = &candidate.mapping.processors;
    for (size_t i = 0; i < given->count; i++) {
        *count = (uint32_t)given->value[i];
        TRY(sweep_add(pool, candidates, candidate));
    }
    double most = map->nodes ? (double)map->nodes * map->costs.node.cores : USUAL_MOST_PROCESSORS;
    uint32_t top = (uint32_t)greater(lesser(lps, most), fewest);
    uint32_t share = share_of_a_run(map, top);
    if (given->count)
        return STATUS_OK;
    for (*count = top; *count >= fewest; *count = cost_fewer(&map->costs, *count)) {
        TRY(sweep_add(pool, candidates, candidate));
        share = share == *count ? 0 : share;
    }
    *count = share;
    return share >= fewest && share < top ? sweep_add(pool, candidates, candidate) : STATUS_OK;
}

/* An LP that had no event still takes its place in a block. Nothing changes unless the LPs are
 * named by numbers. */
static Status block_by_number(Pool *pool, const Scenario *scenario, Candidate *candidate)
{
    uint32_t *number;
    uint32_t count = 0;
    NEW(pool, number, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const char *name = scenario_name(scenario, lp);
        if (!*name || name[strspn(name, "0123456789")] || strlen(name) > MOST_DIGITS)
            return STATUS_OK;
        number[lp] = (uint32_t)strtoul(name, NULL, 10);
        count = number[lp] < count ? count : number[lp] + 1;
    }
    Mapping *mapping = &candidate->mapping;
    if (count == scenario->lps || mapping->processors > scenario->lps)
        return STATUS_OK;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        number[lp] = (uint32_t)((uint64_t)number[lp] * mapping->processors / count);
    mapping->processor = number;
    mapping->name = partition_title(PARTITION_BLOCK);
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
            TRY(add_counts(pool, map, processors,
                           (uint32_t)greater(scenario->constraints.fewest, 2), tied.processors,
                           partition, candidates));
            continue;
        }
        TRY(deployment_read_partition(&seen, &map->partition, names[i], diag, &fixed.mapping));
        TRY(constraints_check(scenario, &fixed.mapping, names[i], diag));
        TRY(sweep_add(pool, candidates, fixed));
    }
    bool by_number = map->simulator && map->simulator->blocks_by_number && protocol->optimistic &&
                     tied.processors == scenario->lps;
    for (size_t i = 0; by_number && i < candidates->count; i++)
        if (candidates->item[i].partition == PARTITION_BLOCK)
            TRY(block_by_number(pool, scenario, &candidates->item[i]));
    if (candidates->count)
        TRY(deployment_check_room(map, candidates->item[candidates->count - 1].mapping.processors,
                                  diag));
    if (!scenario->mapping.processor || scenario->mapping.processor == scenario->constraints.pin)
        return STATUS_OK;
    fixed.mapping = scenario->mapping;
    TRY(mapping_check_whole(&seen, &fixed.mapping, map->table, diag));
    TRY(mapping_check_ties(&seen, &fixed.mapping, map->table, diag));
    TRY(constraints_check(scenario, &fixed.mapping, map->table, diag));
    return sweep_add(pool, candidates, fixed);
}
