/* Multisection: one cut into nodes at the costs between them, and
 * then each node's share into processors at the costs within it. */
#include "partition/nodes.h"

#include "base/sort.h"
#include "partition/multilevel.h"
#include "partition/refine.h"

#include <string.h>

static Status cut(const Partitioning *job, Level *level, Mapping *mapping)
{
    if (mapping->processors < 2 || !level->groups)
        return STATUS_OK;
    TRY(multilevel_partition(job, level, mapping->processors, mapping->processor));
    return refine(&(Refiner){&level->demand, job->costs, job->diag}, mapping);
}

/* What a group sends to other nodes is work for whichever processor gets it. `place` is NONE
 * throughout, before and after. */
static Status find_share(Pool *pool, const Costs *costs, const Demand *whole,
                         const uint32_t *members, uint32_t count, uint32_t *place, Demand *share)
{
    const Graph *traffic = &whole->traffic;
    NEW(pool, share->load, count);
    NEW(pool, share->grain, count);
    for (uint32_t i = 0; i < count; i++)
        place[members[i]] = i;
    TRY(graph_induce(pool, traffic, members, count, place, &share->traffic));
    for (uint32_t i = 0; i < count; i++) {
        double far = 0;
        for (size_t e = traffic->first[members[i]]; e < traffic->first[members[i] + 1]; e++)
            far += place[traffic->target[e]] == NONE ? traffic->weight[e] / 2 : 0;
        share->load[i] = whole->load[members[i]] + far * costs->node.message / costs->event;
        share->grain[i] = whole->grain[members[i]];
    }
    for (uint32_t i = 0; i < count; i++)
        place[members[i]] = NONE;
    return STATUS_OK;
}

/* The cut is into equal parts, so where the last node is not full they are smaller than a node. */
static uint32_t processors_in_a_part(uint32_t processors, uint32_t cores)
{
    return processors % cores ? processors_in_a_part(cores, processors % cores) : cores;
}

Status nodes_partition(const Partitioning *job, Level *level, uint32_t processors,
                       uint32_t *of_group)
{
    SCRATCH(scratch);
    uint32_t each = processors_in_a_part(processors, job->costs.node.cores);
    Partitioning between = *job;
    Mapping parts = {.processors = processors / each};
    Groups members;
    uint32_t *place;
    between.costs.message = job->costs.node.message;
    NEW(&scratch, parts.processor, level->groups);
    NEW(&scratch, place, level->groups);
    memset(place, 0xff, level->groups * sizeof *place);
    TRY(cut(&between, level, &parts));
    TRY(sort_groups(&scratch, parts.processor, level->groups, parts.processors, &members));
    for (uint32_t part = 0; part < parts.processors; part++) {
        SCRATCH(own);
        const uint32_t *member = members.item + members.first[part];
        Level share = {.groups = members.first[part + 1] - members.first[part]};
        Partitioning within = *job;
        Mapping inner = {.processors = each};
        within.pool = &own;
        NEW(&own, inner.processor, share.groups);
        TRY(find_share(&own, &job->costs, &level->demand, member, share.groups, place,
                       &share.demand));
        TRY(cut(&within, &share, &inner));
        for (uint32_t i = 0; i < share.groups; i++)
            of_group[member[i]] = part * each + inner.processor[i];
    }
    return STATUS_OK;
}
