/* The delays of a scenario, and the lookahead that a mapping gives it. */
#include "support.h"

static const Link path[] = {{0, 1, 0.5}, {1, 2, 8}, {2, 3, 2}};

TEST(the_least_delay_of_a_cut_link_is_the_lookahead)
{
    CLOSE(scenario_with_links(path, 3, (ScenarioSpec){0}, NULL).lookahead, 0.5, 0);
    Scenario halves = scenario_with_links(path, 3, (ScenarioSpec){0}, (uint32_t[]){0, 0, 1, 1});
    CLOSE(halves.lookahead, 8, 0);
    ck_assert(halves.binding->source == 1 && halves.binding->target == 2 && !halves.uncut);
    ck_assert(scenario_with_links(path, 3, (ScenarioSpec){0}, (uint32_t[]){0, 0, 0, 0}).uncut);
}

TEST(an_event_that_an_lp_keeps_has_no_delay)
{
    Scenario scenario = scenario_with_links(path, 3, (ScenarioSpec){.local = 0.75}, NULL);
    CLOSE(scenario_mean_delay(&scenario, 1), 0.25 * (0.5 + 8) / 2, 1e-12);
}

TEST(equal_delays_are_one_lookahead)
{
    Scenario scenario =
        scenario_with_links((Link[]){{0, 1, 3}, {1, 2, 3}}, 2, (ScenarioSpec){0}, NULL);
    ck_assert_ptr_null(scenario.delay);
    CLOSE(scenario.lookahead, 3, 0);
}
