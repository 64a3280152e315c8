/* Contracting the short edges of one process's share. */
#include "sim/clusters.h"

#include "graph/links.h"

static Status list_short_edges(Pool *pool, const Kernel *kernel, Links *links)
{
    const Share *share = kernel->share;
    for (uint32_t place = 0; share->delay && place < share->size.lps; place++) {
        const Member *member = &share->member[place];
        for (uint32_t at = member->first_slot; at < member->first_slot + member->slots; at++)
            if (share_delay(share, at) < share->size.lookahead)
                TRY(links_add(pool, links,
                              (Link){.source = place,
                                     .target = share_place(share, share->slot[at].target),
                                     .tied = true}));
    }
    return STATUS_OK;
}

Status clusters_find(const Kernel *kernel, uint32_t **leader)
{
    SCRATCH(scratch);
    uint32_t lps = kernel->share->size.lps;
    Links links = {0};
    uint32_t *group;
    uint32_t *first;
    NEW(kernel->pool, group, lps);
    TRY(list_short_edges(&scratch, kernel, &links));
    uint32_t groups = links_contract(&links, lps, 0, group);
    NEW(&scratch, first, groups);
    for (uint32_t place = lps; place-- > 0;)
        first[group[place]] = place;
    for (uint32_t place = 0; place < lps; place++)
        group[place] = first[group[place]];
    *leader = group;
    return STATUS_OK;
}
