/* The prediction with link delays, against closed forms and runs. */
#include "support_delays.h"

#include <math.h>

/* On a path a - b - c, b has half of the events, and each link half of the hops. With the default
 * PDF a step takes twice the mean delay of 2, and the rate is 30 events over that. */
TEST(mean_loads_follow_littles_law)
{
    put_file("g.csv", "source,target,delay\na,b,1\nb,c,3\n");
    cJSON *json = json_of(0, "ep g.csv --events 10000");
    CLOSE(number_at(json, "lookahead"), 1, 0);
    CLOSE(number_at(json, "parallelism_mean_load"), 2, 1e-12);
    CLOSE(number_at(json, "events_per_window"), 30000 / 4.0, 1e-3);
}

TEST(the_event_rate_sets_the_population)
{
    put_file("g.csv", "source,target,delay_ms\na,b,1\nb,c,3\n");
    CLOSE(number_at(json_of(0, "ep g.csv --event-rate 50000"), "population"), 50000 * 0.004, 0);
    HOLDS(shell("ep g.csv --event-rate 10").err, "nearest whole population");
    check_refused("ep g.csv --event-rate 1e15", 2, "per second");
}

/* Two classes; with an LP that drains into one; with one that drains into both; a dead end. */
static const char *const reloaded[] = {"0 1\n1 0\n2 3\n3 2\n", "0 1\n1 0\n2 3\n3 2\n4 0\n",
                                       "0 1\n1 0\n2 3\n3 2\n4 0\n4 2\n", "0 1\n1 0\n1 2\n"};

TEST_EACH(an_updated_steady_state_is_the_one_that_solving_gives, COUNT_OF(reloaded))
{
    Scenario scenario = scenario_of(reloaded[_i], (ScenarioSpec){0});
    Steady updated;
    Steady solved;
    OK(steady_solve(&pool, &scenario, &diag, &updated));
    scenario.events[0] += 7;
    scenario.population += 7;
    OK(steady_update(&pool, &scenario, &diag, &updated));
    OK(steady_solve(&pool, &scenario, &diag, &solved));
    ck_assert_uint_eq(updated.drained, solved.drained);
    ck_assert_mem_eq(updated.visits, solved.visits, scenario.lps * sizeof(double));
    ck_assert_mem_eq(updated.events, solved.events, solved.classes * sizeof(double));
    ck_assert_mem_eq(updated.own, solved.own, solved.classes * sizeof(double));
}

TEST(a_steady_state_that_loading_solved_still_gets_its_warnings)
{
    put_file("g.csv", "source,target,delay\na,b,1\nc,d,3\n");
    HOLDS(shell("ep g.csv").err, "2 closed groups");
    HOLDS(shell("ep g.csv --processors 2 --partition best").err, "2 closed groups");
    HOLDS(shell("ep scale g.csv --event-rate 50").err, "2 closed groups");
}

TEST(equal_delays_are_one_lookahead)
{
    put_file("g.csv", "source,target,delay\na,b,2\nb,c,2\nc,d,2\nd,b,2\n");
    CLOSE(number_at(json_of(0, "ep g.csv"), "parallelism_per_window"),
          number_at(json_of(0, "ep g.csv --L 1 --pdf exp:1"), "parallelism_per_window"), 1e-9);
}

TEST(time_must_pass)
{
    put_file("g.csv", "source,target,delay\na,b,0\nc,d,1\n");
    check_refused("ep run g.csv --pdf const:0", 2, "time stands still");
}

TEST_EACH(a_run_agrees, 12)
{
    static const char *const mappings[] = {"", "--processors 2 --partition best --window-cost 0",
                                           "--processors 3 --partition block"};
    put_delayed_scenario(_i, "ms", 8);
    cJSON *json = json_of(0, "ep verify links.csv --undirected --lp-table lps.csv --budget 3e6 %s",
                          mappings[_i % 3]);
    ck_assert_double_lt(fabs(number_at(json, "error_percent.events_per_window")), 2);
    ck_assert_double_lt(fabs(number_at(json, "error_percent.parallelism_per_window")), 2);
}
