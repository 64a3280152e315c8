/* Adaptive optimism: its rule, and that it changes nothing that a run commits. */
#include "support.h"

#include "sim/protocols/optimism.h"

TEST(the_bound_follows_the_waste)
{
    ShareSizes size = {.lookahead = 1, .mean_step = 4};
    Optimism optimism = optimism_start(-1, &size);
    optimism.reached = true;
    optimism_adapt(&optimism, &(Counters){.events = 63});
    CLOSE(optimism.bound, 8, 0);
    optimism_adapt(&optimism, &(Counters){.events = 100});
    CLOSE(optimism.bound, 10, 0);
    optimism_adapt(&optimism, &(Counters){.events = 200}); /* it held nothing back */
    CLOSE(optimism.bound, 10, 0);
    optimism_note_rollback(&optimism, 2);
    optimism_note_rollback(&optimism, 5);
    optimism_adapt(&optimism, &(Counters){.events = 280, .undone = 20, .rollbacks_busy = 2});
    CLOSE(optimism.bound, 3.5, 0);
    optimism_note_rollback(&optimism, 0.1);
    optimism_adapt(&optimism, &(Counters){.events = 360, .undone = 40, .rollbacks_busy = 3});
    CLOSE(optimism.bound, size.lookahead, 0);
}

TEST(a_fixed_bound_stays)
{
    Optimism optimism = optimism_start(3, &(ShareSizes){.lookahead = 1, .mean_step = 4});
    optimism.reached = true;
    optimism_adapt(&optimism, &(Counters){.events = 100});
    CLOSE(optimism.bound, 3, 0);
}

TEST_EACH(an_adaptive_run_commits_the_same_events, 2)
{
    put_random_scenario(6, 1, 1, false);
    const char *command = _i ? "ep run g.edg --lp-table lps.csv --end 300"
                             : "ep run --generate complete:12 --L 0.01 --end 100";
    cJSON *first = json_of(0, "%s", command);
    for (int processes = 1; processes <= 3; processes++) {
        cJSON *json =
            json_of(0, "%s --sync timewarp --optimism adaptive --np %d", command, processes);
        ck_assert_str_eq(string_at(json, "digest"), string_at(first, "digest"));
    }
}

TEST(calibration_replaces_the_costs_of_time_warp)
{
    cJSON *json =
        json_of(0, "ep scale --generate ring:8 --processors 2 --sync timewarp --calibrate "
                   "--state-cost 9s --queue-cost 9s --rollback-cost 9s --gvt-cost 9s");
    static const char *const keys[] = {"state_cost", "queue_cost", "rollback_cost", "gvt_cost"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        ck_assert(number_at(json, keys[i]) >= 0 && number_at(json, keys[i]) < 9);
    ck_assert_double_gt(number_at(json, "gvt_cost"), 0);
}
