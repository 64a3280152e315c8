/* The band of the hub/leaf closed form, and the figure from a graph's real hubs. */
#include "support.h"

#include "predict/hubleaf/band.h"
#include "study/hubleaf.h"

#include <math.h>

static Band band_of(double lambda, double lps, double min_degree, double outside)
{
    Band band;
    OK(hubleaf_band(&(PowerLaw){lambda, lps, 0.25, min_degree}, outside, &band));
    return band;
}

/* A huge graph of least degree 2 is connected, its degree sum is N d, and its largest degree has
 * Frechet's law. */
TEST(a_huge_graph_follows_the_law_of_its_largest_degree)
{
    double lps = 1e15;
    double usual = lps * 4 / (2 * sqrt(lps));
    static const double outside[] = {0.1, 1e-4};
    for (size_t i = 0; i < COUNT_OF(outside); i++) {
        Band band = band_of(3, lps, 2, outside[i]);
        CLOSE(band.low, usual * sqrt(-log(1 - outside[i] / 2)), 0.01);
        CLOSE(band.median, usual * sqrt(log(2)), 0.01);
        CLOSE(band.high, usual * sqrt(-log(outside[i] / 2)), 0.01);
    }
}

TEST(the_band_is_ordered_and_possible_for_any_law)
{
    static const double lambdas[] = {2.000001, 3, 4, 100};
    static const double sizes[] = {2, 5, 1e3, 1e15};
    static const double degrees[] = {1, 1.5, 1e4};
    for (size_t i = 0; i < 48; i++) {
        double lps = sizes[i / 4 % 4];
        Band band = band_of(lambdas[i % 4], lps, degrees[i / 16], 0.1);
        ck_assert(1 < band.low && band.low <= band.median && band.median <= band.high &&
                  band.high <= lps);
    }
    ck_assert(isnan(band_of(2.5, 1e3, 0.5, 0.1).median));
}

static const struct {
    double lambda, min_degree;
} laws[] = {{2.1, 1}, {3, 1}, {2.5, 2.5}}; /* cut off; in many components; connected */

/* Each count may be three standard deviations off. */
TEST_EACH(the_band_holds_nine_in_ten_generated_graphs, COUNT_OF(laws))
{
    enum { GRAPHS = 400 };
    Band band = band_of(laws[_i].lambda, 1000, laws[_i].min_degree, 0.1);
    InputSpec input = {.generate.text =
                           text_of("powerlaw:1000:%g:%g", laws[_i].lambda, laws[_i].min_degree),
                       .scenario.lookahead = 1};
    PredictSpec spec = {.solver = SOLVER_DIRECT, .offset = NAN, .tolerance = 1e-5};
    double below[3] = {0};
    for (input.scenario.seed = 1; input.scenario.seed <= GRAPHS; input.scenario.seed++) {
        SCRATCH(scratch);
        Diag unheard = {0};
        Scenario scenario;
        Prediction full;
        OK(input_load(&scratch, &input, &unheard, &scenario, &(const Steady *){NULL}));
        OK(predict(&scratch, &scenario, &spec, NULL, &unheard, &full));
        below[0] += full.figures.mean_load < band.low;
        below[1] += full.figures.mean_load < band.median;
        below[2] += full.figures.mean_load <= band.high;
    }
    static const double share[] = {0.05, 0.5, 0.95};
    for (int i = 0; i < 3; i++)
        ck_assert_double_eq_tol(below[i] / GRAPHS, share[i],
                                3 * sqrt(share[i] * (1 - share[i]) / GRAPHS));
    ck_assert_double_eq_tol((below[2] - below[0]) / GRAPHS, 0.9, 0.05);
}

TEST(a_graph_is_judged_by_its_real_hubs)
{
    cJSON *json = json_of(0, "ep hubleaf --generate powerlaw:2000:2.8 --lambda 2.8");
    double full = number_at(json, "full_prediction.parallelism_mean_load");
    CLOSE(number_at(json, "parallelism_low"), full, 1e-6);
    CLOSE(number_at(json, "parallelism_median"), full, 1e-6);
    CLOSE(number_at(json, "parallelism_high"), full, 1e-6);
    CLOSE(number_at(json, "law.parallelism_high"), band_of(2.8, 2000, 1, 0.1).high, 1e-12);
    json = json_of(0, "ep verify --model hubleaf --generate attachment:1000:2 --precision 1");
    CLOSE(number_at(json, "parallelism_median"), number_at(json, "rows.0.mean_load_unbiased"),
          0.03);
}

/* All edges lead to a, but most events stay at b. */
TEST(degrees_promise_nothing_for_a_directed_graph)
{
    put_file("g.edg", "a b 1\nb b 50\nb a 1\nb c 1\nc a 1\na d 1\nd a 1\n");
    cJSON *json = json_of(0, "ep hubleaf g.edg --directed --lambda 2.5");
    CLOSE(number_at(json, "parallelism_median"), 7.0 / 3, 1e-12);
    ck_assert(cJSON_IsNull(cJSON_GetObjectItem(json, "parallelism_low")));
    json_of(1, "ep verify --model hubleaf g.edg --directed --lambda 2.5 --precision 1");
}

TEST(verify_passes_right_laws_together_and_fails_a_wrong_one)
{
    cJSON *json = json_of(
        0,
        "ep verify --model hubleaf --lambda 2.1,2.5,3 --lps 300,1000 --precision 2 --budget 2e6");
    CLOSE(number_at(json, "rows.5.accepted_low"), band_of(3, 1000, 1, 0.01 / 6).low, 1e-12);
    CLOSE(number_at(json, "rows.5.parallelism_low"), band_of(3, 1000, 1, 0.1).low, 1e-12);
    json = json_of(1, "ep verify --model hubleaf --generate powerlaw:1000:3.5:3 --lambda 2.1 "
                      "--precision 2");
    ck_assert_double_gt(number_at(json, "rows.0.mean_load_unbiased"),
                        number_at(json, "rows.0.accepted_high"));
}

/* Events drift along a path towards its end, but only slowly. */
TEST(an_unsettled_run_refutes_nothing)
{
    const char *path = "for i in $(seq 300); do echo $i $((i + 1)) $i; done >g.edg";
    ck_assert_int_eq(shell("%s", path).status, 0);
    json_of(3, "ep verify --model hubleaf g.edg --undirected --warmup 0 --end 2000");
}

TEST(the_page_has_every_curve_or_says_which)
{
    ck_assert_int_eq(shell("ep hubleaf --lambda 2.1:3:0.1 --lps 1e3,1e5 --html p.html").status, 0);
    const char *page = get_file("p.html");
    for (int tenths = 21; tenths <= 30; tenths++)
        ck_assert(strstr(page, text_of("<title>lambda %g at 1000:", tenths / 10.0)));
    ck_assert(strstr(page, "The 90% band at lambda 3") && strstr(page, "3 of the 10 exponents"));
    ck_assert_int_eq(shell("ep hubleaf --lambda 2.41:3:0.01 --lps 1e3,1e5 --html q.html").status,
                     0);
    ck_assert(strstr(get_file("q.html"), "56 of the 60 exponents"));
}
