#include "support.h"

#include "base/number.h"
#include "graph/weights.h"

#include <omp.h>

/* Where every LP's weights in and out are equal, its share is its strength. A sum of cycles is
 * such a graph, and is not reversible. */
static void add_cycle(EdgeList *edges, const uint32_t *lps, int length, double weight)
{
    for (int i = 0; i < length; i++)
        if (edges_add(&pool, edges, lps[i], lps[(i + 1) % length], weight) != STATUS_OK)
            ck_abort();
}

static void add_cluster(EdgeList *edges, uint32_t first, uint32_t side, bool mesh, double decades,
                        Random *random)
{
    uint32_t lps = side * side;
    for (uint32_t lp = 0; lp < (mesh ? lps : 3 * lps); lp++) {
        uint32_t right = lp / side * side + (lp + 1) % side;
        uint32_t square[] = {lp, right, (right + side) % lps, (lp + side) % lps};
        for (int i = 0; i < 4; i++)
            square[i] = first + (mesh || !i ? square[i] % lps : random_below(random, lps));
        add_cycle(edges, square, 4, pow(10, decades * (2 * random_uniform(random) - 1)));
    }
}

static const struct {
    uint32_t side;
    bool mesh, twins;
    double decades;
    const char *method;
} chains[] = {
    {6, true, false, 12, "elimination"}, {30, false, false, 0.5, "Krylov"},
    {330, false, false, 0.5, "Krylov"},  {330, true, false, 0.5, "multilevel"},
    {40, true, false, 12, NULL},         {25, false, false, 12, NULL},
    {20, false, true, 0.5, NULL},        {120, false, true, 0.5, NULL},
    {150, true, true, 0.5, NULL},
};

TEST_EACH(circulations_are_solved_exactly, COUNT_OF(chains))
{
    Random random = _i;
    EdgeList edges = {0};
    uint32_t size = chains[_i].side * chains[_i].side;
    uint32_t lps = size * (1 + chains[_i].twins);
    add_cluster(&edges, 0, chains[_i].side, chains[_i].mesh, chains[_i].decades, &random);
    if (chains[_i].twins) { /* a much lighter cluster, behind a very weak link */
        size_t heavy = edges.count;
        add_cluster(&edges, size, chains[_i].side, chains[_i].mesh, chains[_i].decades, &random);
        for (size_t e = heavy; e < edges.count; e++)
            edges.weight[e] /= 5;
        add_cycle(&edges, (uint32_t[]){0, size}, 2, 1e-12);
    }
    Graph graph;
    Solution solution;
    double *x = pool_alloc(&pool, lps, sizeof *x);
    OK(graph_from_edges(&pool, lps, &edges, &graph));
    OK(stationary_solve(&graph, x, &diag, &solution));
    ck_assert(solution.converged);
    if (chains[_i].method)
        ck_assert_str_eq(solution.method, chains[_i].method);
    double total = number_sum(graph.weight, graph_edges(&graph));
    double worst = 0;
    for (uint32_t lp = 0; lp < lps; lp++)
        worst =
            greater(worst, fabs(x[lp] - graph_strength(&graph, lp) / total) / (x[lp] + 1.0 / lps));
    ck_assert_double_lt(worst, 1e-6);
}

TEST_EACH(the_thread_count_changes_nothing, 2)
{
    Scenario scenario = scenario_of(_i ? "torus:320" : "attachment:110000:5",
                                    (ScenarioSpec){.weights = WEIGHTS_RANDOM});
    omp_set_num_threads(1);
    Steady alone = prediction_of(&scenario, (PredictSpec){0}).steady;
    omp_set_num_threads(3);
    Steady shared = prediction_of(&scenario, (PredictSpec){0}).steady;
    ck_assert_mem_eq(shared.visits, alone.visits, scenario.lps * sizeof *alone.visits);
    ck_assert(shared.solution.residual == alone.solution.residual);
}

/* Of the source's 10 events, a quarter end in {a, b}, and the rest in {c}. */
TEST(each_closed_class_keeps_what_flows_into_it)
{
    Scenario scenario = scenario_of("s a 1\ns c 3\na b 1\nb a 1\nc c 1\n",
                                    (ScenarioSpec){.pdf.text = "exp:1,exp:1,exp:mean=4,exp:1"});
    const double *rate = prediction_of(&scenario, (PredictSpec){0}).fixed_point;
    ck_assert(rate[0] == 0);
    CLOSE(rate[1], 22.5 / 2 / 2, 1e-12);
    CLOSE(rate[2], 17.5 / 5, 1e-12);
    HOLDS(diag.warnings[0], "drain");
}

TEST(a_periodic_iteration_converges_on_its_average)
{
    cJSON *json = json_of(0, "ep --generate star:5 --pdf const:0 --solver iterate");
    CLOSE(number_at(json, "parallelism_mean_load"), 2, 1e-9);
}

TEST(a_slow_iteration_is_labelled_not_converged)
{
    cJSON *json = json_of(3, "ep --generate torus:40 --weights random --max-windows 100");
    CLOSE(number_at(json, "converged"), false, 0);
    HOLDS(string_at(json, "warnings.0"), "not converged");
}
