/* Verdicts are given only where the data support them, and of the stretch that was measured. */
#include "support.h"

#include "measure/verdict.h"

#define HUB "\"$SOURCE/examples/hub.edg\""

static const struct {
    double predicted, margin;
    Answer answer;
} figures[] = {{101, 1, ANSWER_AGREES},      {100, 10, ANSWER_UNDECIDED},
               {103.5, 1, ANSWER_UNDECIDED}, {105, 1, ANSWER_DISAGREES},
               {95, 1, ANSWER_DISAGREES},    {110, 9, ANSWER_UNDECIDED},
               {200, 10, ANSWER_DISAGREES}};

TEST_EACH(a_figure_needs_evidence_either_way, COUNT_OF(figures))
{
    Leeway leeway = verdict_leeway(&(Observed){.batches = 20}, 100, figures[_i].margin);
    ck_assert_int_eq(verdict_on_figure(figures[_i].predicted, 100, leeway, 0.02),
                     figures[_i].answer);
}

TEST(a_short_run_names_an_end_that_is_enough)
{
    cJSON *json = json_of(3, "ep verify " HUB " --events 2 --end 40");
    ck_assert_str_eq(string_at(json, "verdict"), "undecided");
    json = json_of(0, "ep verify " HUB " --events 2 --end %g", number_at(json, "needs.end"));
    ck_assert_str_eq(string_at(json, "verdict"), "agrees");
}

TEST(the_first_hops_are_not_judged_by_the_steady_state)
{
    cJSON *json = json_of(3, "ep verify " HUB " --end 5 --budget 1e5");
    ck_assert(!number_at(json, "agrees") && !number_at(json, "settled"));
    ck_assert(number_at(json, "predicted.parallelism_per_window") > 4);
}

/* Events drain slowly from a clique into a pair. */
static void write_funnel(void)
{
    put_file("funnel.edg", "0 1 20\n1 0 20\n1 2 20\n2 1 20\n0 2 20\n2 0 20\n0 3 2\n3 4 1\n4 3 1\n");
}

#define FUNNEL "funnel.edg --directed --events 100"

TEST(an_unsettled_run_is_repeated_and_judged_on_its_stretch)
{
    write_funnel();
    cJSON *json = json_of(0, "ep verify " FUNNEL " --end 60 --budget 5e5");
    ck_assert(!number_at(json, "settled") &&
              number_at(json, "observed.parallelism_per_window") > 3);
    CLOSE(number_at(json, "finite_run.end"), 60, 0.02);
    CLOSE(number_at(json, "predicted.parallelism_per_window"),
          number_at(json, "finite_run.parallelism_per_window"), 0);
}

TEST(unsettled_logs_are_judged_on_their_stretch)
{
    write_funnel();
    ck_assert_int_eq(shell("for s in 1 2 3 4 5 6 7 8 9; do ep run " FUNNEL
                           " --end 60 --seed $s --log $s.csv; done")
                         .status,
                     0);
    CLOSE(number_at(json_of(3, "ep compare " FUNNEL " 1.csv"), "needs.logs"), 8, 0);
    ck_assert(!number_at(json_of(0, "ep compare " FUNNEL " ?.csv"), "settled"));
    json_of(1, "ep compare " FUNNEL " ?.csv --events 110");
}

TEST_EACH(a_short_trace_of_our_own_is_neither_bursty_nor_unfit, 4)
{
    ck_assert_int_eq(
        shell("ep run " HUB " --events 100 --end %g --trace t.csv", 3.5 * (_i + 1) * (_i + 1))
            .status,
        0);
    cJSON *json = json_of(0, "ep trace t.csv");
    ck_assert(!number_at(json, "bursty") && !number_at(json, "fans_out"));
    double bound = number_at(json, "parallelism_any_protocol");
    ck_assert(number_at(json, "parallelism_per_window") <= bound * (1 + 1e-12));
    ck_assert(bound <= number_at(json, "parallelism_mean_load"));
}

TEST(a_run_gives_a_bound_only_for_what_it_measured)
{
    ck_assert(!strstr(shell("ep run " HUB " --end 20").out, "Any protocol"));
    cJSON *json = json_of(0, "ep run " HUB " --end 20 --warmup 0");
    CLOSE(number_at(json, "parallelism_any_protocol"), number_at(json, "parallelism_critical_path"),
          1e-12);
}

TEST(events_that_linger_at_their_lps_refute_no_right_prediction)
{
    json_of(0, "ep verify \"$SOURCE/examples/traffic.json\" --budget 1e6 --top 0");
}

TEST(lingering_does_not_excuse_wrong_rates)
{
    ck_assert_int_eq(
        shell("ep run --generate attachment:200:2 --local 0.7 --end 3000 --log l.csv").status, 0);
    cJSON *json =
        json_of(1, "ep compare --generate attachment:200:2 --local 0.7 --weights degree l.csv");
    ck_assert(number_at(json, "outliers") > 20);
}
