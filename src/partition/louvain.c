/* Moving LPs between clusters, and contracting those. */
#include "partition/louvain.h"

#include "base/number.h"
#include "partition/partition.h"

#include <math.h>

enum { LOUVAIN_PASSES = 8 };

typedef struct {
    double strength, load;
    double link; /* with the LP being tried; 0 between LPs */
} Cluster;

static bool try_lp(const LouvainSpec *spec, double per_total, Cluster *clusters, uint32_t *cluster,
                   uint32_t lp)
{
    const Graph *traffic = spec->traffic;
    uint32_t home = cluster[lp];
    uint32_t best = home;
    double pull = spec->strength[lp] * per_total;
    for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
        __builtin_prefetch(&cluster[graph_target_ahead(traffic, e, 32)]);
        __builtin_prefetch(&clusters[cluster[graph_target_ahead(traffic, e, 12)]]);
        clusters[cluster[traffic->target[e]]].link +=
            traffic->target[e] == lp ? 0 : traffic->weight[e];
    }
    clusters[home].strength -= spec->strength[lp];
    clusters[home].load -= spec->load[lp];
    double best_gain =
        clusters[home].link - pull * clusters[home].strength + 1e-12 * spec->strength[lp];
    for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
        Cluster *other = &clusters[cluster[traffic->target[e]]];
        double gain = other->link - pull * other->strength;
        if (other->link > 0 && gain > best_gain && other->load + spec->load[lp] <= spec->most) {
            best_gain = gain;
            best = cluster[traffic->target[e]];
        }
        other->link = 0;
    }
    clusters[best].strength += spec->strength[lp];
    clusters[best].load += spec->load[lp];
    cluster[lp] = best;
    return best != home;
}

Status louvain_round(const LouvainSpec *spec, uint32_t *cluster, uint32_t *clusters)
{
    SCRATCH(scratch);
    uint32_t lps = spec->traffic->lps;
    double per_total = 1 / greater(number_sum(spec->strength, lps), 1e-300);
    Cluster *state;
    NEW(&scratch, state, lps);
    for (uint32_t lp = 0; lp < lps; lp++) {
        cluster[lp] = lp;
        state[lp] = (Cluster){.strength = spec->strength[lp], .load = spec->load[lp]};
    }
    for (uint32_t pass = 0, moves = lps; pass < (uint32_t)spec->passes && moves > lps / 100;
         pass++) {
        moves = 0;
        for (uint32_t lp = 0; lp < lps; lp++)
            moves += try_lp(spec, per_total, state, cluster, lp);
    }
    *clusters = lps;
    return partition_compact(lps, clusters, cluster);
}

Status louvain_find(const Graph *traffic, double most, Diag *diag, uint32_t *community,
                    uint32_t *communities)
{
    SCRATCH(scratch);
    Graph graph = *traffic;
    uint32_t *cluster;
    double *strength;
    NEW(&scratch, cluster, traffic->lps);
    NEW(&scratch, strength, traffic->lps);
    partition_round_robin(traffic->lps, traffic->lps, community);
    for (uint32_t lp = 0; lp < traffic->lps; lp++)
        strength[lp] = graph_strength(traffic, lp);
    for (;;) {
        Graph finer = graph;
        double *merged;
        diag_progress(diag, "finding communities", -1);
        TRY(louvain_round(&(LouvainSpec){&finer, strength, strength,
                                         most * number_sum(strength, finer.lps), LOUVAIN_PASSES},
                          cluster, communities));
        for (uint32_t lp = 0; lp < traffic->lps; lp++)
            community[lp] = cluster[community[lp]];
        if (*communities > 0.99 * finer.lps)
            return STATUS_OK;
        NEW(&scratch, merged, *communities);
        for (uint32_t lp = 0; lp < finer.lps; lp++)
            merged[cluster[lp]] += strength[lp];
        strength = merged;
        TRY(graph_contract(&scratch, &finer, cluster, *communities, &graph));
        if (finer.first != traffic->first)
            graph_release(&scratch, &finer);
    }
}
