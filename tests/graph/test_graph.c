#include "support.h"

#include "graph/generate.h"
#include "graph/weights.h"

static Graph generated(const char *spec, bool directed, uint64_t seed)
{
    Network network;
    OK(graph_generate(&pool, spec, directed, seed, &diag, &network));
    return network.graph;
}

/* The configuration model repeats edges, so these weights count parallel edges. */
TEST(uniform_weights_count_parallel_edges_unless_they_are_merged)
{
    Graph listed = generated("powerlaw:50:2.1:3", false, 1);
    Graph kept = generated("powerlaw:50:2.1:3", false, 1);
    Graph merged = generated("powerlaw:50:2.1:3", false, 1);
    graph_set_weights(&kept, WEIGHTS_UNIFORM, PARALLEL_COUNTED, 1);
    graph_set_weights(&merged, WEIGHTS_UNIFORM, PARALLEL_MERGED, 1);
    size_t repeated = 0;
    for (size_t e = 0; e < graph_edges(&listed); e++) {
        repeated += listed.weight[e] > 1;
        ck_assert(kept.weight[e] == listed.weight[e] && merged.weight[e] == 1);
    }
    ck_assert_uint_gt(repeated, 0);
}

TEST(transposing_reverses_every_edge)
{
    Graph graph = generated("random:130000:8", true, 1);
    Graph reversed;
    for (size_t e = 0; e < graph_edges(&graph); e++)
        graph.weight[e] = (double)e + 1;
    OK(graph_transpose(&pool, &graph, &reversed));
    size_t found = 0;
    for (uint32_t lp = 0; lp < graph.lps; lp++)
        for (size_t e = graph.first[lp]; e < graph.first[lp + 1]; e++)
            found += graph_weight(&reversed, graph.target[e], lp) == graph.weight[e];
    ck_assert_uint_eq(found, 1040000);
    ck_assert_uint_eq(graph_edges(&reversed), found);
}

TEST_EACH(components_are_the_mutually_reachable_sets, 20)
{
    enum { LPS = 14 };
    Graph graph = generated(text_of("random:%d:%d", LPS, 1 + _i % 3), true, _i);
    bool reaches[LPS][LPS];
    for (int pair = 0; pair < LPS * LPS; pair++)
        reaches[pair / LPS][pair % LPS] =
            pair / LPS == pair % LPS || graph_weight(&graph, pair / LPS, pair % LPS) > 0;
    for (int via = 0; via < LPS; via++)
        for (int pair = 0; pair < LPS * LPS; pair++)
            reaches[pair / LPS][pair % LPS] |= reaches[pair / LPS][via] && reaches[via][pair % LPS];
    uint32_t *component;
    uint32_t count;
    OK(graph_components(&pool, &graph, &component, &count));
    for (int a = 0; a < LPS; a++)
        for (int b = 0; b < LPS; b++)
            ck_assert((component[a] == component[b]) == (reaches[a][b] && reaches[b][a]));
}

static const struct {
    const char *spec;
    double lps, edges, mean_load; /* NAN where it is random */
} families[] = {
    {"complete:6", 6, 30, 6},
    {"complete:6:loops", 6, 36, 6},
    {"star:9", 9, 16, 2},
    {"ring:7", 7, 14, 7},
    {"grid:3x4", 12, 34, 8.5},
    {"torus:5", 25, 100, 25},
    {"attachment:100", 100, 198, NAN},
    {"watts-strogatz:100:4:0.2", 100, 400, NAN},
    {"ring-links:100:0.1", 100, 220, NAN},
    {"random:100:6", 100, 600, NAN},
    {"random:100:6 --directed", 100, 600, NAN},
};

TEST_EACH(generated_graphs_pipe_into_predict, COUNT_OF(families))
{
    cJSON *json = json_of(0, "ep generate %s | ep -", families[_i].spec);
    CLOSE(number_at(json, "lps"), families[_i].lps, 0);
    CLOSE(number_at(json, "edges"), families[_i].edges, 0);
    if (!isnan(families[_i].mean_load))
        CLOSE(number_at(json, "parallelism_mean_load"), families[_i].mean_load, 1e-12);
}

TEST(the_seed_decides_a_random_graph)
{
    const char *first = shell("ep generate attachment:50:2 --seed 5 | tail -n +2").out;
    ck_assert_str_eq(shell("ep generate attachment:50:2 --seed 5 | tail -n +2").out, first);
    ck_assert_str_ne(shell("ep generate attachment:50:2 --seed 6 | tail -n +2").out, first);
}

TEST(a_power_law_has_the_exponent_asked_for)
{
    CLOSE(number_at(json_of(0, "ep generate powerlaw:30000:2.5:2 | ep hubleaf -"), "fit.lambda"),
          2.5, 0.04);
}
