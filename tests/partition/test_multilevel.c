/* The partitioner and the communities for large graphs. */
#include "support.h"

#include "partition/louvain.h"

/* A torus of side 200 in 16 squares has an edge in 50 cut; in strips, one in 25. */
TEST(a_large_mesh_is_cut_nearly_into_squares)
{
    cJSON *json = json_of(
        0, "ep scale --generate torus:200 --processors 16 --partition best --message-cost 20us");
    ck_assert_double_lt(number_at(json, "rows.0.remote_fraction"), 0.03);
    ck_assert_double_gt(number_at(json, "rows.0.parallelism_mean_load"), 15.7);
}

TEST(a_large_sweep_has_the_planner_and_says_what_it_leaves_out)
{
    const char *sweep = "ep scale --generate attachment:30000:3 --processors 8";
    cJSON *json = json_of(0, "%s", sweep);
    ck_assert_str_eq(string_at(json, "recommended.partition"), "best");
    ck_assert_str_eq(shell("OMP_NUM_THREADS=1 %s --partition best --csv", sweep).out,
                     shell("OMP_NUM_THREADS=3 %s --partition best --csv", sweep).out);
    HOLDS(shell("%s --partition best", sweep).out, "Left out");
}

TEST(louvain_finds_a_ring_of_cliques)
{
    const char *edges = "";
    uint32_t community[48];
    uint32_t communities;
    for (int lp = 0; lp < 48; lp++)
        for (int other = lp + 1; other <= (lp % 8 == 7 ? lp + 1 : lp / 8 * 8 + 7); other++)
            edges = text_of("%s%d %d\n", edges, lp, other % 48);
    Scenario scenario = scenario_of(edges, (ScenarioSpec){0});
    OK(louvain_find(&scenario.network.graph, 1, &diag, community, &communities));
    ck_assert_uint_eq(communities, 6);
    for (int lp = 0; lp < 48; lp++)
        ck_assert_uint_eq(community[lp], community[lp - lp % 8]);
}
