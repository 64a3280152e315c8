/* Figures from Bonnet (2017) and from Pienta and Fujimoto (2013), and reference runs of a million
 * windows or more by an independent simulator. */
#include "support.h"

static void check_states(const char *arguments, int window, const double expected[4])
{
    const char *states =
        shell("ep \"$SOURCE\"/examples/%s --tolerance 1e-9 --states -", arguments).out;
    ck_assert(strncmp(states, "window,0,1,2,3\n", 15) == 0);
    char *at = strstr(states, text_of("\n%d,", window));
    ck_assert_ptr_nonnull(at);
    at = strchr(at, ',');
    for (int lp = 0; lp < 4; lp++)
        ck_assert_double_eq_tol(strtod(at + 1, &at), expected[lp], 0.51e-5);
}

TEST(the_state_matrix_of_section_6_7_1)
{
    static const double rows[] = {10,      3.93469, 5.38219, 5.03674, 5.42116, 5.14626, 5.25557,
                                  5.21905, 5.23938, 5.22623, 5.23267, 5.23003, 5.23127, 5.23058,
                                  5.23094, 5.23077, 5.23085, 5.23081, 5.23083, 5.23082};
    for (int i = 0; i < (int)COUNT_OF(rows); i++)
        check_states("bonnet-uniform.json", i + 1, (double[]){rows[i], rows[i], rows[i], rows[i]});
}

TEST(the_state_matrices_of_section_6_7_2)
{
    static const double even[][4] = {{1.70972, 3.31014, 4.75442, 5.9645},
                                     {2.48716, 4.6917, 6.51883, 7.83105},
                                     {2.52378, 4.59273, 6.10122, 6.92924},
                                     {2.75659, 4.95836, 6.53347, 7.4362}};
    static const double uneven[][4] = {{1.98374, 2.92916, 5.4266, 5.39927},
                                       {2.73615, 4.34586, 7.04234, 7.4044},
                                       {2.58888, 4.50557, 6.11175, 6.94076},
                                       {2.78919, 4.9204, 6.52482, 7.4502}};
    for (int i = 0; i < 4; i++) {
        check_states("bonnet-weighted.json --events 10", i + 2, even[i]);
        check_states("bonnet-weighted.json", i + 2, uneven[i]);
    }
    check_states("bonnet-weighted.json --events 10", 24,
                 (double[]){2.69014, 4.78246, 6.27698, 7.1737});
}

static const struct {
    const char *arguments;
    double events, per_window, mean_load, tolerance;
} references[] = {
    {"3", 15.965, 2.185, 3, 0.005},
    {"4", 20.972, 2.733, 4, 0.005},
    {"4 --L 10", 37.293, 2.972, 4, 0.005},
    {"4 --events 1", 2.733, 1.725, 4, 0.015},
    {"4 --weights index --pdf exp:1,exp:2,exp:3,exp:4 --events 5,15,7,13", 28.968, 2.561, 2.9167,
     0.005},
    {"8 --pdf uniform:0:2", 40.988, 4.797, 8, 0.005},
    {"8 --pdf pareto:2.5:0.6", 40.98, 4.797, 8, 0.005},
    {"8 --pdf lognormal:0:1.5 --L 0.5", 12.17, 3.530, 8, 0.005},
    {"25", 126.00, 12.717, 25, 0.005},
    {"25 --weights index", 126.00, 9.816, 13.3467, 0.005},
    {"25 --L 0.1", 23.723, 7.280, 25, 0.005},
    {"25 --L 0.01 --events 1", 1.238, 1.225, 25, 0.005},
    {"25 --processors 4 --partition round-robin", 126.00, 3.312, 3.5714, 0.005},
};

TEST_EACH(predictions_and_runs_match_the_reference_runs, COUNT_OF(references))
{
    cJSON *json = json_of(0, "ep verify --generate complete:%s", references[_i].arguments);
    CLOSE(number_at(json, "predicted.events_per_window"), references[_i].events,
          references[_i].tolerance);
    CLOSE(number_at(json, "predicted.parallelism_per_window"), references[_i].per_window,
          references[_i].tolerance);
    CLOSE(number_at(json, "predicted.parallelism_mean_load"), references[_i].mean_load, 2e-5);
    CLOSE(number_at(json, "observed.events_per_window"), references[_i].events, 0.005);
    CLOSE(number_at(json, "observed.parallelism_per_window"), references[_i].per_window, 0.005);
}

TEST(the_hub_and_leaf_closed_form)
{
    static const char *const keys[] = {"hub_threshold",
                                       "hub_edge_share",
                                       "hub_degree",
                                       "leaf_degree",
                                       "max_degree",
                                       "parallelism_mean_load",
                                       "parallelism_paper_constant"};
    static const double small[] = {2.5198, 0.62996, 7.5595, 1.4802, 464.16, 64.633, 43.089};
    static const double large[] = {3.1152, 0.77881, 17.275, 1.6355, 89528, 68.135, 55.848};
    cJSON *one = json_of(0, "ep hubleaf --lambda 2.5 --lps 10000");
    cJSON *table = json_of(0, "ep hubleaf --lambda 2.22:2.5:0.28 --lps 1e4,1.1e6");
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        CLOSE(number_at(one, keys[i]), small[i], 5e-5);
        CLOSE(number_at(table, text_of("rows.2.%s", keys[i])), large[i], 5e-5);
    }
    /* Each event fires in every other window, and loads follow degrees. */
    CLOSE(0.25 * number_at(one, "events_per_window_hub") +
              0.75 * number_at(one, "events_per_window_leaf"),
          5, 1e-4);
    CLOSE(number_at(one, "events_per_window_hub") / number_at(one, "events_per_window_leaf"),
          7.5595 / 1.4802, 1e-4);
}

TEST(the_closed_form_is_checked_class_by_class)
{
    cJSON *json =
        json_of(0, "ep verify --model hubleaf --lambda 3 --lps 2000 --within 1000 --precision 1");
    CLOSE(number_at(json, "observed.events_per_window_hub"),
          number_at(json, "predicted.events_per_window_hub"), 0.15);
    ck_assert_double_eq_tol(number_at(json, "rows.0.error_percent_full_prediction"), 0, 2);
    CLOSE(
        number_at(json_of(1, "ep verify --model hubleaf --generate star:50 --lambda 3"), "agrees"),
        false, 0);
}
