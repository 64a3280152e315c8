/* Finding, cutting and contracting links. */
#include "graph/links.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>

static bool link_before(const Link *a, const Link *b, const void *context)
{
    (void)context;
    return a->source != b->source ? a->source < b->source : a->target < b->target;
}

SORT_DEFINE(sort_links, Link, link_before)

Status links_add(Pool *pool, Links *links, Link link)
{
    RESERVE(pool, links->item, links->capacity, links->count + 1);
    links->item[links->count++] = link;
    return STATUS_OK;
}

Status links_mirror(Pool *pool, Links *links)
{
    for (size_t i = 0, listed = links->count; i < listed; i++) {
        Link back = links->item[i];
        back.source = links->item[i].target;
        back.target = links->item[i].source;
        TRY(links_add(pool, links, back));
    }
    return STATUS_OK;
}

void links_tidy(Links *links)
{
    size_t kept = 0;
    sort_links(links->item, links->count, NULL);
    for (size_t i = 0; i < links->count; i++) {
        Link link = links->item[i];
        if (kept && !link_before(&links->item[kept - 1], &link, NULL)) {
            kept--;
            link.delay = lesser(link.delay, links->item[kept].delay);
            link.tied = link.tied || links->item[kept].tied;
        }
        links->item[kept++] = link;
    }
    links->count = kept;
}

void links_renumber(Links *links, const uint32_t *place)
{
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        Link link = links->item[i];
        link.source = place[link.source];
        link.target = place[link.target];
        if (link.source != NONE && link.target != NONE)
            links->item[kept++] = link;
    }
    links->count = kept;
}

const Link *links_find(const Links *links, uint32_t source, uint32_t target)
{
    Link wanted = {.source = source, .target = target};
    const Link *low = links->item;
    for (size_t count = links->count; count > 1; count -= count / 2)
        low += link_before(&wanted, &low[count / 2], NULL) ? 0 : count / 2;
    return links->count && low->source == source && low->target == target ? low : NULL;
}

double links_longest(const Links *links)
{
    double longest = 0;
    for (size_t i = 0; i < links->count; i++)
        longest = greater(longest, links->item[i].delay);
    return longest;
}

Cut links_cut(const Links *links, const uint32_t *processor)
{
    Cut cut = {0};
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->item[i];
        if (processor ? processor[link->source] == processor[link->target]
                      : link->source == link->target)
            continue;
        if (!cut.shortest || link->delay < cut.shortest->delay)
            cut.shortest = link;
        if (!cut.tied && links_ties(links, link))
            cut.tied = link;
    }
    return cut;
}

/* Union-find with path halving, in which a root is the first LP of its group. */
static uint32_t root_of(uint32_t *parent, uint32_t lp)
{
    while (parent[lp] != lp)
        lp = parent[lp] = parent[parent[lp]];
    return lp;
}

/* False if the link's ends were in one group already. */
static bool join(uint32_t *parent, const Link *link)
{
    uint32_t a = root_of(parent, link->source);
    uint32_t b = root_of(parent, link->target);
    parent[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

uint32_t links_contract(const Links *links, uint32_t lps, double threshold, uint32_t *group)
{
    for (uint32_t lp = 0; lp < lps; lp++)
        group[lp] = lp;
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->item[i];
        if (links_ties(links, link) || (links->timed && link->delay < threshold))
            (void)join(group, link);
    }
    uint32_t groups = 0;
    for (uint32_t lp = 0; lp < lps; lp++) /* a parent comes first, so it has its number already */
        group[lp] = group[lp] == lp ? groups++ : group[group[lp]];
    return groups;
}

SORT_DEFINE_BY(sort_by_delay, Link, delay)

static void add_threshold(Thresholds *thresholds, double delay, uint32_t groups)
{
    if (delay == 0 || (thresholds->count && thresholds->delay[thresholds->count - 1] == delay))
        return;
    thresholds->delay[thresholds->count] = delay;
    thresholds->groups[thresholds->count++] = groups;
}

/* Kruskal's algorithm: only the links of a minimum spanning forest change the groups. */
Status links_thresholds(Pool *pool, const Links *links, uint32_t lps, Thresholds *thresholds)
{
    SCRATCH(scratch);
    Link *sorted;
    uint32_t *parent;
    *thresholds = (Thresholds){0};
    if (!links->timed)
        return STATUS_OK;
    NEW(pool, thresholds->delay, lps);
    NEW(pool, thresholds->groups, lps);
    NEW(&scratch, sorted, links->count);
    NEW(&scratch, parent, lps);
    for (uint32_t lp = 0; lp < lps; lp++)
        parent[lp] = lp;
    for (size_t i = 0; i < links->count; i++) {
        sorted[i] = links->item[i];
        sorted[i].delay = sorted[i].tied ? 0 : sorted[i].delay;
    }
    sort_by_delay(sorted, links->count, NULL);
    uint32_t groups = lps;
    for (size_t i = 0; i < links->count; i++)
        if (join(parent, &sorted[i]))
            add_threshold(thresholds, sorted[i].delay, groups--);
    if (groups > 1)
        add_threshold(thresholds, HUGE_VAL, groups);
    return STATUS_OK;
}
