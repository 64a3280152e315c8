#include "support.h"

#include "base/number.h"
#include "solve/basins.h"
#include "solve/gth.h"

#include <omp.h>

/* Each direction of a link gets its own weight, log-uniform over some decades. */
static Graph stiff_graph(const char *shape, double decades, Random random)
{
    Graph graph = scenario_of(shape, (ScenarioSpec){0}).network.graph;
    for (size_t e = 0; e < graph_edges(&graph); e++)
        graph.weight[e] = pow(10, -decades * random_uniform(&random));
    graph.symmetric = false;
    return graph;
}

static const struct {
    const char *shape;
    double decades;
} stiff[] = {{"attachment:700:2", 12}, {"attachment:700:4", 12}, {"attachment:700:4", 30},
             {"attachment:700:3", 3},  {"torus:40", 12},         {"star:500", 12}};

TEST_EACH(even_the_least_share_is_that_of_elimination, COUNT_OF(stiff))
{
    Graph graph = stiff_graph(stiff[_i].shape, stiff[_i].decades, _i);
    double *x = pool_alloc(&pool, graph.lps, sizeof *x);
    double *exact = pool_alloc(&pool, graph.lps, sizeof *exact);
    TiledChain tiled;
    Chain chain;
    bool solved;
    OK(tiled_from_graph(&pool, &graph, &tiled));
    OK(chain_from_tiled(&pool, &tiled, &chain));
    OK(gth_eliminate(&chain, HUGE_VAL, exact, &diag, &solved));
    number_normalise(exact, graph.lps, 1);
    for (uint32_t lp = 0; lp < graph.lps; lp++)
        x[lp] = 1;
    OK(basins_solve(&chain, x, &diag, &solved));
    ck_assert(solved);
    double worst = 0;
    for (uint32_t lp = 0; lp < graph.lps; lp++)
        worst = greater(worst, fabs(x[lp] / exact[lp] - 1));
    ck_assert_double_lt(worst, 1e-6);
}

TEST(a_stiff_graph_too_large_to_eliminate_is_solved_alike_by_any_threads)
{
    Graph graph = stiff_graph("attachment:8000:4", 12, 1);
    double *x[2];
    for (int i = 0; i < 2; i++) {
        Solution solution;
        x[i] = pool_alloc(&pool, graph.lps, sizeof *x[i]);
        omp_set_num_threads(1 + 2 * i);
        OK(stationary_solve(&graph, x[i], &diag, &solution));
        ck_assert_str_eq(solution.method, "aggregation");
    }
    ck_assert_mem_eq(x[0], x[1], graph.lps * sizeof *x[0]);
}
