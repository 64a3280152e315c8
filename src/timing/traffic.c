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

static void add_restarts(const Scenario *scenario, const double *lp_events, const Mapping *mapping,
                         double *chance, double *sent)
{
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        chance[mapping_of(mapping, lp)] += scenario->events[lp] / (double)scenario->population;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (!graph_degree(&scenario->network.graph, lp))
            sent[mapping_of(mapping, lp)] +=
                lp_events[lp] * greater(1 - chance[mapping_of(mapping, lp)], 0);
}

Status traffic_measure(const Scenario *scenario, const double *lp_events, const Mapping *mappings,
                       size_t count, Traffic *traffic)
{
    SCRATCH(scratch);
    const Graph *graph = &scenario->network.graph;
    Homes *homes;
    double *sent[TRAFFIC_LANES];
    NEW(&scratch, homes, scenario->lps);
    for (size_t i = 0; i < count; i++)
        NEW(&scratch, sent[i], 2 * (size_t)mappings[i].processors);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        for (size_t i = 0; i < count; i++)
            homes[lp].lane[i] = mapping_of(&mappings[i], lp);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        double shares[TRAFFIC_LANES];
        if (!graph_degree(graph, lp))
            continue;
        remote_shares(graph, homes, lp, shares);
        for (size_t i = 0; i < count; i++)
            sent[i][homes[lp].lane[i]] += lp_events[lp] * shares[i];
    }
    for (size_t i = 0; i < count; i++) {
        uint32_t processors = mappings[i].processors;
        if (scenario->dead_ends)
            add_restarts(scenario, lp_events, &mappings[i], sent[i] + processors, sent[i]);
        traffic[i] =
            (Traffic){number_sum(sent[i], processors), sent[i][number_argmax(sent[i], processors)]};
    }
    return STATUS_OK;
}
