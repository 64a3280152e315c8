/* The engine on shared memory, against YAWNS. */
#include "support.h"

#include "sim/engine_support.h"

static void check_like_yawns(const Scenario *scenario, double end)
{
    Outcome yawns = outcome_of(scenario, (RunSpec){.end = end, .warmup = 1});
    ck_assert_uint_gt(yawns.counters.events, 100);
    for (uint32_t threads = 1; threads <= 3; threads++) {
        Outcome shared = outcome_of(
            scenario, (RunSpec){.sync = SYNC_THREADS, .threads = threads, .end = end, .warmup = 1});
        ck_assert_uint_eq(shared.counters.digest, yawns.counters.digest);
        ck_assert_uint_eq(shared.counters.events, yawns.counters.events);
        ck_assert_uint_eq(shared.windows, yawns.windows);
        ck_assert(shared.critical_path == yawns.critical_path);
        CLOSE(shared.work, yawns.work, 1e-9);
    }
}

TEST_EACH(threads_commit_what_yawns_commits, 3)
{
    const ScenarioSpec specs[] = {{.lookahead = 1, .grain.text = "0.3"},
                                  {.lookahead = 0.001, .events.text = "1"},
                                  {.lookahead = 1, .pdf.text = "const:0"}};
    Scenario scenario = scenario_of("attachment:200:2", specs[_i]);
    check_like_yawns(&scenario, _i == 1 ? 2 : 20);
}

TEST_EACH(events_hop_within_a_group, 2)
{
    const Link links[] = {{.source = 0, .target = 1, .delay = 0, .tied = true},
                          {.source = 1, .target = 2, .delay = 0.1},
                          {.source = 2, .target = 3, .delay = 5},
                          {.source = 3, .target = 4, .delay = 0.2},
                          {.source = 4, .target = 0, .delay = 3}};
    const uint32_t groups[][5] = {{0, 0, 0, 1, 1}, {0, 0, 1, 2, 3}};
    Scenario scenario = scenario_with_links(links, COUNT_OF(links), (ScenarioSpec){0}, groups[_i]);
    check_like_yawns(&scenario, 40);
}

TEST(np_counts_threads_and_starts_no_job)
{
    put_random_scenario(3, 1, 1, false);
    const char *run = "ep run g.edg --lp-table lps.csv --end 50";
    cJSON *yawns = json_of(0, "%s", run);
    cJSON *shared = json_of(0, "%s --sync threads --np 3", run);
    ck_assert_str_eq(string_at(shared, "digest"), string_at(yawns, "digest"));
    ck_assert_str_eq(string_at(shared, "sync"), "threads");
    ck_assert(number_at(shared, "threads") == 3 && number_at(shared, "processes") == 1);
}
