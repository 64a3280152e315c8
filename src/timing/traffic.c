/* Counting remote events for several mappings at once. */
#include "timing/traffic.h"

#include "base/number.h"

typedef int32_t Four __attribute__((vector_size(4 * sizeof(int32_t))));
typedef double Two __attribute__((vector_size(2 * sizeof(double))));
typedef int64_t TwoBits __attribute__((vector_size(sizeof(Two))));

/* An LP's processor under each mapping. */
typedef union {
    uint32_t lane[TRAFFIC_LANES];
    Four four[TRAFFIC_LANES / 4];
} Homes;

/* The share of an LP's events that it sends to another processor, in each lane. A comparison
 * gives all ones or all zeros, which keeps or clears the weight. */
static void remote_shares(const Graph *graph, const Homes *homes, uint32_t lp, double *shares)
{
    double all = 0;
    Two remote[TRAFFIC_LANES / 2] = {{0}};
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++) {
        TwoBits weight = (TwoBits)(Two){graph->weight[e], graph->weight[e]};
        __builtin_prefetch(&homes[graph_target_ahead(graph, e, 32)], 0, 2);
        all += graph->weight[e];
        for (size_t i = 0; i < TRAFFIC_LANES / 4; i++) {
            Four crosses = homes[graph->target[e]].four[i] != homes[lp].four[i];
            remote[2 * i] +=
                (Two)(weight & (TwoBits)(Four){crosses[0], crosses[0], crosses[1], crosses[1]});
            remote[2 * i + 1] +=
                (Two)(weight & (TwoBits)(Four){crosses[2], crosses[2], crosses[3], crosses[3]});
        }
    }
    for (size_t i = 0; i < TRAFFIC_LANES; i++)
        shares[i] = remote[i / 2][i % 2] / all;
}

/* Processors, or nodes of them. */
typedef struct {
    const Mapping *mappings;
    size_t count;
    uint32_t unit; /* processors in one */
} Places;

static Status add_restarts(const Scenario *scenario, const double *lp_events,
                           const Mapping *mapping, uint32_t unit, double *sent)
{
    SCRATCH(scratch);
    double *chance;
    NEW(&scratch, chance, mapping->processors);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        chance[mapping_of(mapping, lp) / unit] +=
            scenario->events[lp] / (double)scenario->population;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (!graph_degree(&scenario->network.graph, lp))
            sent[mapping_of(mapping, lp)] +=
                lp_events[lp] * greater(1 - chance[mapping_of(mapping, lp) / unit], 0);
    return STATUS_OK;
}

/* In each lane, the events that each processor sends out of its place. */
static Status count_sent(Pool *pool, const Scenario *scenario, const double *lp_events,
                         Places places, double *sent[TRAFFIC_LANES])
{
    SCRATCH(scratch);
    const Graph *graph = &scenario->network.graph;
    const Mapping *mappings = places.mappings;
    Homes *homes;
    NEW(&scratch, homes, scenario->lps);
    for (size_t i = 0; i < places.count; i++)
        NEW(pool, sent[i], mappings[i].processors);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        for (size_t i = 0; i < places.count; i++)
            homes[lp].lane[i] = places.unit > 1 ? mapping_of(&mappings[i], lp) / places.unit
                                                : mapping_of(&mappings[i], lp);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double shares[TRAFFIC_LANES];
        if (!graph_degree(graph, lp))
            continue;
        remote_shares(graph, homes, lp, shares);
        for (size_t i = 0; i < places.count; i++)
            sent[i][mapping_of(&mappings[i], lp)] += lp_events[lp] * shares[i];
    }
    for (size_t i = 0; scenario->dead_ends && i < places.count; i++)
        TRY(add_restarts(scenario, lp_events, &mappings[i], places.unit, sent[i]));
    return STATUS_OK;
}

Status traffic_measure(const Scenario *scenario, const double *lp_events, const Costs *costs,
                       const Mapping *mappings, size_t count, Traffic *traffic)
{
    SCRATCH(scratch);
    double *remote[TRAFFIC_LANES];
    double *far[TRAFFIC_LANES] = {0};
    TRY(count_sent(&scratch, scenario, lp_events, (Places){mappings, count, 1}, remote));
    if (costs->node.cores)
        TRY(count_sent(&scratch, scenario, lp_events, (Places){mappings, count, costs->node.cores},
                       far));
    for (size_t i = 0; i < count; i++) {
        traffic[i] =
            (Traffic){.remote = number_sum(remote[i], mappings[i].processors),
                      .between_nodes = far[i] ? number_sum(far[i], mappings[i].processors) : 0};
        for (uint32_t r = 0; r < mappings[i].processors; r++) {
            double more = far[i] ? far[i][r] * (costs->node.message - costs->message) : 0;
            traffic[i].sending = greater(traffic[i].sending, remote[i][r] * costs->message + more);
        }
    }
    return STATUS_OK;
}
