/* Grouping each processor's LPs by their communities, and choosing the links to show. */
#include "plan/quotient.h"

#include "base/number.h"
#include "base/sort.h"
#include "graph/igraph_calls.h"
#include "partition/louvain.h"
#include "partition/partition.h"

/* Against 1 for the others, so that each processor's LPs gather. */
static const double cut_length = 2.5;

static Status find_inner_communities(const Levels *levels, const Mapping *mapping,
                                     uint32_t *community, uint32_t *communities)
{
    SCRATCH(scratch);
    const Graph *traffic = &levels->demand.traffic;
    Graph inner;
    size_t kept = 0;
    TRY(graph_allocate(&scratch, traffic->lps, graph_edges(traffic) + 1, &inner));
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
            inner.target[kept] = traffic->target[e];
            inner.weight[kept] = traffic->weight[e];
            kept += mapping->processor[lp] == mapping->processor[traffic->target[e]];
        }
        inner.first[lp + 1] = kept;
    }
    return louvain_find(&inner, 2.0 / QUOTIENT_NODES, levels->diag, community, communities);
}

/* Each processor has its share of the blobs, and deals its communities to them, heaviest first. */
static Status group_lps(const Levels *levels, const Mapping *mapping, uint32_t *blob_of,
                        uint32_t *nodes)
{
    SCRATCH(scratch);
    uint32_t lps = levels->demand.traffic.lps;
    uint32_t each = QUOTIENT_NODES / mapping->processors;
    uint32_t communities;
    uint32_t *order;
    uint32_t *slot;
    uint32_t *dealt;
    double *load;
    *nodes = lps < QUOTIENT_NODES ? lps : QUOTIENT_NODES;
    for (uint32_t lp = 0; lp < lps; lp++)
        blob_of[lp] = lps <= QUOTIENT_NODES ? lp
                                            : (uint32_t)((uint64_t)mapping->processor[lp] *
                                                         QUOTIENT_NODES / mapping->processors);
    if (lps <= QUOTIENT_NODES || each < 2)
        return partition_compact(lps, nodes, blob_of);
    TRY(find_inner_communities(levels, mapping, blob_of, &communities));
    NEW(&scratch, load, communities);
    NEW(&scratch, slot, communities);
    NEW(&scratch, dealt, mapping->processors);
    for (uint32_t lp = 0; lp < lps; lp++) {
        load[blob_of[lp]] += levels->demand.load[lp];
        slot[blob_of[lp]] = mapping->processor[lp];
    }
    TRY(sort_largest(&scratch, load, communities, communities, &order));
    for (uint32_t i = 0; i < communities; i++)
        slot[order[i]] = slot[order[i]] * each + dealt[slot[order[i]]]++ % each;
    for (uint32_t lp = 0; lp < lps; lp++)
        blob_of[lp] = slot[blob_of[lp]];
    return partition_compact(lps, nodes, blob_of);
}

static void weigh_blobs(const Demand *demand, const Mapping *mapping, const uint32_t *blob_of,
                        Quotient *quotient)
{
    double total = number_sum(demand->load, demand->traffic.lps);
    for (uint32_t lp = 0; lp < demand->traffic.lps; lp++) {
        QuotientNode *node = &quotient->node[blob_of[lp]];
        if (!node->lps++ || demand->load[lp] > demand->load[node->lp])
            node->lp = lp;
        node->processor = mapping->processor[node->lp];
        node->share += demand->load[lp] / total;
    }
}

/* A link ranks by its share of its quieter end's traffic, so that no blob floats free. */
static Status choose_ties(const Graph *between, Quotient *quotient)
{
    SCRATCH(scratch);
    QuotientEdge *all;
    double *rank;
    uint32_t *order;
    uint32_t count = 0;

    NEW(&scratch, all, graph_edges(between));
    NEW(&scratch, rank, graph_edges(between));
    for (uint32_t from = 0; from < between->lps; from++) {

        for (size_t e = between->first[from];
             e < between->first[from + 1] && between->target[e] < from; e++) {
            uint32_t to = between->target[e];
            rank[count] =
                between->weight[e] /
                lesser(greater(graph_strength(between, from), 1e-300), graph_strength(between, to));
            all[count++] = (QuotientEdge){.from = from,
                                          .to = to,
                                          .cut = quotient->node[from].processor !=
                                                 quotient->node[to].processor};
        }
    }
    quotient->edges = count < QUOTIENT_EDGES ? count : QUOTIENT_EDGES;
    quotient->whole = quotient->whole && count == quotient->edges;
    TRY(sort_largest(&scratch, rank, count, quotient->edges, &order));
    for (uint32_t i = 0; i < quotient->edges; i++)
        quotient->edge[i] = all[order[i]];
    return STATUS_OK;
}

/* Where links have no delays of their own, each has the lookahead. */
static Status time_ties(const Scenario *scenario, const uint32_t *blob_of, Quotient *quotient)
{
    SCRATCH(scratch);
    const Links *links = &scenario->network.links;
    size_t nodes = quotient->nodes;
    double *least; /* [from * nodes + to] */
    NEW(&scratch, least, nodes * nodes);
    for (size_t i = 0; i < nodes * nodes; i++)
        least[i] = links->timed ? HUGE_VAL : scenario->lookahead;
    for (size_t i = 0; links->timed && i < links->count; i++) {
        size_t from = blob_of[links->item[i].source];
        size_t to = blob_of[links->item[i].target];
        if (from != to)
            least[from * nodes + to] = least[to * nodes + from] =
                lesser(least[from * nodes + to], links->item[i].delay);
    }
    for (size_t from = 0; from < nodes; from++) {
        quotient->node[from].delay = HUGE_VAL;
        for (size_t to = 0; to < nodes; to++)
            quotient->node[from].delay =
                lesser(quotient->node[from].delay, least[from * nodes + to]);
    }
    for (QuotientEdge *edge = quotient->edge; edge < quotient->edge + quotient->edges; edge++)
        edge->delay = least[edge->from * nodes + edge->to];
    return STATUS_OK;
}

static void weigh_ties(const Graph *traffic, const Graph *between, Quotient *quotient)
{
    double total = 1e-300;
    for (uint32_t lp = 0; lp < traffic->lps; lp++)
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++)
            total += traffic->target[e] < lp ? traffic->weight[e] : 0;
    for (QuotientEdge *edge = quotient->edge; edge < quotient->edge + quotient->edges; edge++)
        for (size_t e = between->first[edge->from]; e < between->first[edge->from + 1]; e++)
            edge->share += between->target[e] == edge->to ? between->weight[e] / total : 0;
}

/* A blob with no link hangs on a spring that is not drawn. */
static Status place_blobs(Diag *diag, Quotient *quotient)
{
    Spring springs[QUOTIENT_EDGES + 1 + QUOTIENT_NODES];
    double place[QUOTIENT_NODES][2];
    bool tied[QUOTIENT_NODES] = {0};
    size_t count = 0;
    for (const QuotientEdge *edge = quotient->edge; edge < quotient->edge + quotient->edges; edge++)
        springs[count++] = (Spring){edge->from, edge->to, edge->cut ? cut_length : 1};
    for (size_t i = 0; i < count; i++)
        tied[springs[i].from] = tied[springs[i].to] = true;
    for (uint32_t i = 1; i < quotient->nodes; i++)
        if (!tied[i])
            springs[count++] = (Spring){i - 1, i, cut_length};
    TRY(igraph_call_layout(quotient->nodes, springs, count, diag, place));
    for (uint32_t i = 0; i < quotient->nodes; i++)
        for (int axis = 0; axis < 2; axis++)
            quotient->node[i].place[axis] = place[i][axis];
    return STATUS_OK;
}

Status quotient_make(Levels *levels, const Mapping *mapping, const Link *binding,
                     Quotient *quotient)
{
    SCRATCH(scratch);
    uint32_t lps = levels->workload->scenario->lps;
    uint32_t *blob_of;
    Level *base;
    Graph between;
    *quotient = (Quotient){.whole = lps <= QUOTIENT_NODES, .processors = mapping->processors};
    TRY(levels_get(levels, 0, &base));
    NEW(&scratch, blob_of, lps);
    TRY(group_lps(levels, mapping, blob_of, &quotient->nodes));
    weigh_blobs(&levels->demand, mapping, blob_of, quotient);
    TRY(graph_contract(&scratch, &levels->demand.traffic, blob_of, quotient->nodes, &between));
    TRY(choose_ties(&between, quotient));
    if (binding && blob_of[binding->source] != blob_of[binding->target])
        quotient->edge[quotient->edges++] =
            (QuotientEdge){blob_of[binding->source], blob_of[binding->target], true, true};
    weigh_ties(&levels->demand.traffic, &between, quotient);
    TRY(time_ties(levels->workload->scenario, blob_of, quotient));
    return place_blobs(levels->diag, quotient);
}
