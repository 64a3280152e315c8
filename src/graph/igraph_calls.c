/* igraph's generators, communities, power-law fit and layout, behind our pools and statuses. */
#include "graph/igraph_calls.h"

#include "base/number.h"
#include "base/random.h"

#include <igraph.h>
#include <math.h>

/* Returns from the calling function if an igraph call fails. */
#define CALL(diag, call) TRY(status_of(diag, call))

/* igraph 1.0 returns views by value, and names the kinds of edge that a random graph may have. */
#if IGRAPH_VERSION_MAJOR >= 1
#define VIEW(type, view, data, count) ((view) = type##_view(data, count), &(view))
#define SIMPLE_REWIRING IGRAPH_SIMPLE_SW
#define SIMPLE_SAMPLING IGRAPH_SIMPLE_SW, IGRAPH_EDGE_UNLABELED
#else
#define VIEW(type, view, data, count) type##_view(&(view), data, count)
#define SIMPLE_REWIRING IGRAPH_NO_LOOPS, IGRAPH_NO_MULTIPLE
#define SIMPLE_SAMPLING IGRAPH_NO_LOOPS
#endif

static Status status_of(Diag *diag, igraph_error_t code)
{
    if (code == IGRAPH_SUCCESS || code == IGRAPH_ENOMEM)
        return code == IGRAPH_SUCCESS ? STATUS_OK : STATUS_MEMORY;
    return FAIL_INPUT(diag, "igraph refused the graph (%s); try other parameters",
                      igraph_strerror(code));
}

static void prepare(uint64_t seed)
{
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_rng_seed(igraph_rng_default(), seed);
}

static void destroy_graph(void *graph)
{
    igraph_destroy(graph);
}
static void destroy_integers(void *vector)
{
    igraph_vector_int_destroy(vector);
}
static void destroy_matrix(void *matrix)
{
    igraph_matrix_destroy(matrix);
}

/* Pareto degrees, rounded at random so that they keep their mean, in the configuration model. */
static Status power_law_degrees(Pool *pool, const Recipe *recipe, igraph_vector_int_t *view)
{
    igraph_integer_t *degrees;
    NEW(pool, degrees, recipe->lps);
    Random random = random_stream(recipe->seed, NONE - 1);
    igraph_integer_t total = 0;
    for (uint32_t lp = 0; lp < recipe->lps; lp++) {
        double degree = recipe->b * pow(random_uniform(&random), -1 / (recipe->a - 1));
        degrees[lp] = (igraph_integer_t)lesser(degree + random_uniform(&random), recipe->lps - 1);
        total += degrees[lp];
    }
    degrees[0] += total % 2;
    (void)VIEW(igraph_vector_int, *view, degrees, recipe->lps);
    return STATUS_OK;
}

static igraph_error_t make_lattice(igraph_t *graph, const Recipe *recipe)
{
    igraph_integer_t sides[] = {(igraph_integer_t)recipe->a,
                                recipe->lps / (igraph_integer_t)recipe->a};
    igraph_bool_t wraps[] = {recipe->b != 0, recipe->b != 0};
    igraph_vector_int_t side_view = {0};
    igraph_vector_bool_t wrap_view = {0};
    return igraph_square_lattice(graph, VIEW(igraph_vector_int, side_view, sides, 2), 1, false,
                                 false, VIEW(igraph_vector_bool, wrap_view, wraps, 2));
}

static igraph_error_t make(igraph_t *graph, const Recipe *recipe,
                           const igraph_vector_int_t *degrees)
{
    igraph_integer_t n = recipe->lps;
    igraph_integer_t a = (igraph_integer_t)recipe->a;
    switch (recipe->family) {
    case FAMILY_COMPLETE:
        return igraph_full(graph, n, false, a != 0);
    case FAMILY_STAR:
        return igraph_star(graph, n, IGRAPH_STAR_UNDIRECTED, 0);
    case FAMILY_RING:
        return igraph_ring(graph, n, false, false, n > 2);
    case FAMILY_LATTICE:
        return make_lattice(graph, recipe);
    case FAMILY_ATTACHMENT: /* the appeal of a lone first LP is tiny, so attachment is by degree */
        return igraph_barabasi_game(graph, n, recipe->b, a, NULL, true, 1e-9, false,
                                    IGRAPH_BARABASI_PSUMTREE, NULL);
    case FAMILY_POWER_LAW:
        return igraph_degree_sequence_game(graph, degrees, NULL, IGRAPH_DEGSEQ_CONFIGURATION);
    case FAMILY_SMALL_WORLD:
        return igraph_watts_strogatz_game(graph, 1, n, a, recipe->b, SIMPLE_REWIRING);
    default:
        return igraph_erdos_renyi_game_gnm(graph, n, a, false, SIMPLE_SAMPLING);
    }
}

static Status generate(Pool *pool, const Recipe *recipe, Diag *diag, EdgeList *edges)
{
    igraph_t graph;
    igraph_vector_int_t degrees;
    SCRATCH(scratch);
    prepare(recipe->seed);
    if (recipe->family == FAMILY_POWER_LAW)
        TRY(power_law_degrees(&scratch, recipe, &degrees));
    CALL(diag, make(&graph, recipe, &degrees));
    TRY(pool_defer(&scratch, destroy_graph, &graph));
    for (igraph_integer_t e = 0; e < igraph_ecount(&graph); e++)
        TRY(edges_add(pool, edges, (uint32_t)IGRAPH_TO(&graph, e), (uint32_t)IGRAPH_FROM(&graph, e),
                      1));
    return STATUS_OK;
}

static Status louvain(const Graph *graph, uint64_t seed, Diag *diag, uint32_t *community,
                      uint32_t *count)
{
    igraph_t copy;
    igraph_vector_int_t membership;
    SCRATCH(scratch);
    igraph_integer_t *ends;
    double *weights;
    NEW(&scratch, ends, graph_edges(graph));
    NEW(&scratch, weights, graph_edges(graph));
    igraph_integer_t edges = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1] && graph->target[e] < lp; e++) {
            ends[2 * edges] = lp;
            ends[2 * edges + 1] = graph->target[e];
            weights[edges++] = graph->weight[e];
        }
    }
    igraph_vector_int_t end_view;
    igraph_vector_t weight_view;
    prepare(seed);
    CALL(diag, igraph_create(&copy, VIEW(igraph_vector_int, end_view, ends, 2 * edges), graph->lps,
                             false));
    TRY(pool_defer(&scratch, destroy_graph, &copy));
    CALL(diag, igraph_vector_int_init(&membership, 0));
    TRY(pool_defer(&scratch, destroy_integers, &membership));
    CALL(diag, igraph_community_multilevel(&copy, VIEW(igraph_vector, weight_view, weights, edges),
                                           1, &membership, NULL, NULL));
    *count = (uint32_t)igraph_vector_int_max(&membership) + 1;
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        community[lp] = (uint32_t)VECTOR(membership)[lp];
    return STATUS_OK;
}

static Status fit_power_law(const double *values, uint32_t count, Diag *diag, PowerLawFit *fit)
{
    igraph_vector_t view;
    igraph_plfit_result_t result;
    prepare(1);
    CALL(diag, igraph_power_law_fit(VIEW(igraph_vector, view, values, count), &result, -1, false));
    *fit = (PowerLawFit){result.alpha, result.xmin, result.D};
    return STATUS_OK;
}

static void fit_axis(const igraph_matrix_t *found, int axis, uint32_t nodes, double (*place)[2])
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (uint32_t i = 0; i < nodes; i++) {
        low = fmin(low, MATRIX(*found, i, axis));
        high = fmax(high, MATRIX(*found, i, axis));
    }
    for (uint32_t i = 0; i < nodes; i++)
        place[i][axis] =
            high - low > 1e-6 ? clamp((MATRIX(*found, i, axis) - low) / (high - low), 0, 1) : 0.5;
}

static Status layout_status_of(Diag *diag, igraph_error_t code)
{
    if (code == IGRAPH_SUCCESS || code == IGRAPH_ENOMEM)
        return status_of(diag, code);
    return FAIL_SYSTEM(diag, "igraph could not lay the graph out (%s); leave out --html",
                       igraph_strerror(code));
}

static Status lay_out(uint32_t nodes, const Spring *springs, size_t count, Diag *diag,
                      double (*place)[2])
{
    igraph_t graph;
    igraph_matrix_t found;
    SCRATCH(scratch);
    igraph_integer_t *ends;
    double *lengths;
    NEW(&scratch, ends, 2 * count);
    NEW(&scratch, lengths, count);
    for (size_t i = 0; i < count; i++) {
        ends[2 * i] = springs[i].from;
        ends[2 * i + 1] = springs[i].to;
        lengths[i] = springs[i].length;
    }
    igraph_vector_int_t end_view;
    igraph_vector_t length_view;
    prepare(1);
    igraph_error_t code =
        igraph_create(&graph, VIEW(igraph_vector_int, end_view, ends, 2 * count), nodes, false);
    TRY(layout_status_of(diag, code));
    TRY(pool_defer(&scratch, destroy_graph, &graph));
    CALL(diag, igraph_matrix_init(&found, 0, 0));
    TRY(pool_defer(&scratch, destroy_matrix, &found));
    code = igraph_layout_kamada_kawai(
        &graph, &found, false, 50 * (igraph_integer_t)nodes, 0, nodes,
        count ? VIEW(igraph_vector, length_view, lengths, count) : NULL, NULL, NULL, NULL, NULL);
    TRY(layout_status_of(diag, code));
    for (int axis = 0; axis < 2; axis++)
        fit_axis(&found, axis, nodes, place);
    return STATUS_OK;
}

Status igraph_call_generate(Pool *pool, const Recipe *recipe, Diag *diag, EdgeList *edges)
{
    Status status;
#pragma omp critical(igraph)
    status = generate(pool, recipe, diag, edges);
    return status;
}

Status igraph_call_louvain(const Graph *graph, uint64_t seed, Diag *diag, uint32_t *community,
                           uint32_t *count)
{
    Status status;
#pragma omp critical(igraph)
    status = louvain(graph, seed, diag, community, count);
    return status;
}

Status igraph_call_fit(const double *values, uint32_t count, Diag *diag, PowerLawFit *fit)
{
    Status status;
#pragma omp critical(igraph)
    status = fit_power_law(values, count, diag, fit);
    return status;
}

Status igraph_call_layout(uint32_t nodes, const Spring *springs, size_t count, Diag *diag,
                          double (*place)[2])
{
    Status status;
#pragma omp critical(igraph)
    status = lay_out(nodes, springs, count, diag, place);
    return status;
}
