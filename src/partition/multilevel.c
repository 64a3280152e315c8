/* Coarsening by clusters of bounded load (Meyerhenke, Sanders and Schulz 2014), and refining. */
#include "partition/multilevel.h"

#include "base/number.h"
#include "base/sort.h"
#include "partition/louvain.h"
#include "partition/metis.h"
#include "partition/refine.h"

#include <string.h>

enum {
    GROWTH = 12,       /* of the bound on a cluster's load, from layer to layer */
    CLUSTERS_EACH = 8, /* that each processor should get at least, for balance */
    FEWEST_CLUSTERS = 1000,
    METIS_DEGREE = 12,
    SAMPLES = 4096
};

typedef struct Layer {
    Demand demand;
    double most;           /* the bound on its clusters' loads */
    uint32_t *cluster;     /* of each of its own in the coarser layer */
    struct Layer *coarser; /* NULL if there is none, or none yet */
} Layer;

static Status coarsen(Pool *pool, Layer *layer)
{
    SCRATCH(scratch);
    const Graph *traffic = &layer->demand.traffic;
    double *strength;
    uint32_t clusters;
    NEW(&scratch, strength, traffic->lps);
    NEW(pool, layer->cluster, traffic->lps);
    for (uint32_t g = 0; g < traffic->lps; g++)
        strength[g] = graph_strength(traffic, g);
    TRY(louvain_round(
        &(LouvainSpec){traffic, strength, layer->demand.load, GROWTH * layer->most, 3},
        layer->cluster, &clusters));
    if (clusters > 0.8 * traffic->lps)
        return STATUS_OK;
    NEW(pool, layer->coarser, 1);
    layer->coarser->most = GROWTH * layer->most;
    return demand_contract(pool, &layer->demand, layer->cluster, clusters, 1,
                           &layer->coarser->demand);
}

/* The same both ways, and with ties broken. */
static double rank_of(const Graph *graph, uint32_t from, size_t edge)
{
    return graph->weight[edge] *
           (1 + 0x1p-70 * (double)random_mix(random_mix(from) + random_mix(graph->target[edge])));
}

/* The coarse graph of a well-mixed one is dense, and its light edges only cost METIS time. */
static Status thin(Pool *pool, const Graph *graph, Graph *thinned)
{
    size_t edges = graph_edges(graph);
    double share = METIS_DEGREE * (double)graph->lps / (double)(edges + 1);
    double sample[SAMPLES];
    *thinned = *graph;
    if (share >= 1)
        return STATUS_OK;
    for (uint32_t i = 0, from = 0; i < SAMPLES; i++) {
        size_t edge = edges * i / SAMPLES;
        while (graph->first[from + 1] <= edge)
            from++;
        sample[i] = rank_of(graph, from, edge);
    }
    sort_reals(sample, SAMPLES);
    double least = sample[(size_t)((1 - share) * (SAMPLES - 1))];
    TRY(graph_allocate(pool, graph->lps, edges, thinned));
    size_t kept = 0;
    for (uint32_t from = 0; from < graph->lps; from++) {
        for (size_t e = graph->first[from]; e < graph->first[from + 1]; e++) {
            thinned->target[kept] = graph->target[e];
            thinned->weight[kept] = graph->weight[e];
            kept += rank_of(graph, from, e) >= least;
        }
        thinned->first[from + 1] = kept;
    }
    return STATUS_OK;
}

static Status partition_layer(const Partitioning *job, Layer *layer, Mapping *mapping)
{
    SCRATCH(scratch);
    const Demand *demand = &layer->demand;
    uint32_t count = demand->traffic.lps;
    bool room = GROWTH * layer->most * CLUSTERS_EACH / 2 * mapping->processors <=
                    number_sum(demand->load, count) &&
                count > FEWEST_CLUSTERS;
    if (room && !layer->cluster)
        TRY(coarsen(job->pool, layer));
    if (!room || !layer->coarser) {
        Graph thinned;
        TRY(thin(&scratch, &demand->traffic, &thinned));
        return partition_metis(&thinned, demand->load, mapping->processors, job->seed, job->diag,
                               mapping->processor);
    }
    Mapping coarse = {.processors = mapping->processors};
    NEW(&scratch, coarse.processor, layer->coarser->demand.traffic.lps);
    TRY(partition_layer(job, layer->coarser, &coarse));
    TRY(refine(&(Refiner){&layer->coarser->demand, job->costs, job->diag}, &coarse));
    for (uint32_t g = 0; g < count; g++)
        mapping->processor[g] = coarse.processor[layer->cluster[g]];
    return STATUS_OK;
}

Status multilevel_partition(const Partitioning *job, Level *level, uint32_t processors,
                            uint32_t *of_group)
{
    Mapping mapping = {.processors = processors};
    mapping.processor = of_group;
    if (!level->layers) {
        NEW(job->pool, level->layers, 1);
        *level->layers =
            (Layer){.demand = level->demand,
                    .most = number_sum(level->demand.load, level->groups) / level->groups};
    }
    diag_progress(job->diag, "partitioning", -1);
    return partition_layer(job, level->layers, &mapping);
}
