/* Pairwise aggregation: choosing mates by their flows, and summing the coarse rates. */
#include "solve/aggregate.h"

#include "base/number.h"
#include "base/sort.h"

/* Longer than the rows of a mesh, and short enough to search for each edge. */
enum { SHORT_ROW = 12 };

/* A link that carries less than this share of the flow through either end is weak: its ends need
 * not share an error, so they are not merged. */
static const double weak = 1e-3;

/* The flow from `from` to `to`. It counts as 0 if that row is long, so that the search stays
 * short at a hub. */
static double flow_back(const Chain *chain, const double *x, uint32_t from, uint32_t to)
{
    if (graph_degree(&chain->in, to) <= SHORT_ROW)
        for (size_t e = chain->in.first[to]; e < chain->in.first[to + 1]; e++)
            if (chain->in.target[e] == from)
                return chain->in.weight[e] * (x ? x[from] : 1);
    return 0;
}

/* The best state for j to merge with, or NONE. A link's quality is its flow both ways as a share
 * of the flow through i, plus the same for j. A free mate is preferred while it has 0.3 of the
 * best taken one's quality, which keeps the aggregates small. `x` NULL means all 1. */
static uint32_t choose_mate(const Chain *chain, const double *x, const double *through,
                            const uint32_t *parent, uint32_t j)
{
    uint32_t mate[2] = {NONE, NONE}; /* free, and taken */
    double quality[2] = {weak, weak};
    for (size_t e = chain->in.first[j]; e < chain->in.first[j + 1]; e++) {
        uint32_t i = chain->in.target[e];
        double flow = chain->in.weight[e] * (x ? x[i] : 1) + flow_back(chain, x, j, i);
        double share = flow / through[i] + flow / through[j];
        bool taken = parent[i] != NONE;
        if (share > quality[taken]) {
            quality[taken] = share;
            mate[taken] = i;
        }
    }
    return mate[0] != NONE && quality[0] >= 0.3 * quality[1] ? mate[0] : mate[1];
}

static uint32_t pair_up(const Chain *chain, const double *x, const double *through,
                        uint32_t *parent)
{
    uint32_t count = 0;
    for (uint32_t j = 0; j < chain->in.lps; j++)
        parent[j] = NONE;
    for (uint32_t j = 0; j < chain->in.lps; j++) {
        if (parent[j] != NONE)
            continue;
        uint32_t mate = choose_mate(chain, x, through, parent, j);
        parent[j] = mate != NONE && parent[mate] != NONE ? parent[mate] : count++;
        if (mate != NONE)
            parent[mate] = parent[j];
    }
    return count;
}

/* No flow is let underflow to 0, which would cut the chain in two. */
Status aggregate_by(Pool *pool, const Chain *fine, const double *x, const uint32_t *parent,
                    uint32_t count, Chain *coarse)
{
    SCRATCH(scratch);
    Groups members;
    size_t *slot; /* past where each source last stood */
    Graph *in = &coarse->in;
    TRY(sort_groups(&scratch, parent, fine->in.lps, count, &members));
    NEW(&scratch, slot, count);
    TRY(graph_allocate(pool, count, graph_edges(&fine->in), in));
    NEW(pool, coarse->out, count);
    size_t at = 0;
    for (uint32_t group = 0; group < count; group++) {
        for (uint32_t m = members.first[group]; m < members.first[group + 1]; m++) {
            uint32_t j = members.item[m];
            for (size_t e = fine->in.first[j]; e < fine->in.first[j + 1]; e++) {
                uint32_t source = parent[fine->in.target[e]];
                if (source == group)
                    continue;
                double flow = greater(fine->in.weight[e] * (x ? x[fine->in.target[e]] : 1), 1e-280);
                if (slot[source] <= in->first[group]) {
                    in->target[at] = source;
                    slot[source] = ++at;
                }
                in->weight[slot[source] - 1] += flow;
                coarse->out[source] += flow;
            }
        }
        in->first[group + 1] = at;
    }
    return STATUS_OK;
}

Status aggregate(Pool *pool, const Chain *fine, const double *x, uint32_t *parent, Chain *coarse)
{
    SCRATCH(scratch);
    uint32_t n = fine->in.lps;
    double *through;
    NEW(&scratch, through, n);
    for (uint32_t j = 0; j < n; j++)
        through[j] = greater(x[j] * fine->out[j], 1e-280);
    uint32_t pairs = pair_up(fine, x, through, parent);
    if (pairs < 16) /* too few to pair again */
        return aggregate_by(pool, fine, x, parent, pairs, coarse);

    Chain paired;
    double *pair_through;
    uint32_t *grandparent;
    TRY(aggregate_by(&scratch, fine, x, parent, pairs, &paired));
    NEW(&scratch, pair_through, pairs);
    NEW(&scratch, grandparent, pairs);
    for (uint32_t j = 0; j < n; j++)
        pair_through[parent[j]] += through[j];
    uint32_t count = pair_up(&paired, NULL, pair_through, grandparent);
    for (uint32_t j = 0; j < n; j++)
        parent[j] = grandparent[parent[j]];
    return aggregate_by(pool, &paired, NULL, grandparent, count, coarse);
}
