/* scale under several protocols. */
#include "support_delays.h"

#include "timing/protocol.h"

#include <math.h>

TEST_EACH(no_protocol_beats_the_processors_or_the_critical_path, 6)
{
    put_delayed_scenario(_i, "ms", 8);
    const char *model = "links.csv --undirected --lp-table lps.csv";
    ck_assert_int_eq(
        shell("ep run %s --end %s --trace t.csv", model, _i % 2 ? "400ms" : "40ms").status, 0);
    double bound = number_at(json_of(0, "ep trace t.csv --warmup 0 --within 1e6"),
                             "parallelism_critical_path");
    cJSON *row;
    cJSON_ArrayForEach(
        row,
        item_at(
            json_of(0, "ep scale t.csv --warmup 0 --sync all --processors 2,5,24 --event-cost 1s"),
            "rows"))
    {
        ck_assert_double_le(number_at(row, "speedup"),
                            number_at(row, "processors_used") * (1 + 1e-9));
        ck_assert_msg(number_at(row, "speedup") <= bound * (1 + 1e-9), "%s passes %g",
                      cJSON_Print(row), bound);
    }
}

TEST_EACH(with_free_messages_and_barriers_yawns_attains_the_per_window_parallelism, 4)
{
    put_random_scenario(_i, 1, 1, false);
    const char *model = "g.edg --lp-table lps.csv --processors 3 --partition block";
    cJSON *json =
        json_of(0, "ep scale %s --sync timewarp,yawns --message-cost 0 --window-cost 0", model);
    ck_assert_str_eq(string_at(json, "rows.0.sync"), "yawns");
    CLOSE(number_at(json, "rows.0.speedup"),
          number_at(json_of(0, "ep %s", model), "parallelism_per_window"), 1e-9);
}

TEST(a_tiny_lookahead_calls_for_time_warp)
{
    const char *model = "--generate torus:8 --L 0.0001 --processors 2";
    HOLDS(shell("ep scale %s", model).out, "--sync all");
    cJSON *json = json_of(0, "ep scale %s --sync all", model);
    ck_assert_str_eq(string_at(json, "recommended.sync"), "timewarp");
    const char *all[] = {"yawns", "cmb", "cmb-demand", "cmb-rank", "timewarp", "threads"};
    for (size_t p = 0; p < COUNT_OF(all); p++)
        ck_assert_str_eq(string_at(json, text_of("protocols.%zu.sync", p)), all[p]);
    HOLDS(shell("ep scale %s --sync all", model).out, "under Time Warp");
}

static void put_ring_of_no_delay(const char *cut)
{
    const char *links = "source,target,delay,cut\n";
    for (int lp = 0; lp < 100; lp++)
        links = text_of("%s%d,%d,0,%s\n", links, lp, (lp + 1) % 100, cut);
    put_file("g.csv", links);
}

TEST(time_warp_cuts_a_zero_delay_but_no_stated_tie)
{
    put_ring_of_no_delay("yes");
    const char *command =
        "ep scale g.csv --pdf exp:1 --event-cost 1ms --processors 2 --sync yawns,timewarp";
    cJSON *json = json_of(0, "%s --write-partition p.csv", command);
    CLOSE(number_at(json, "protocols.0.processors"), 1, 0);
    ck_assert_double_gt(number_at(json, "protocols.1.speedup"), 1.1);
    HOLDS(get_file("p.csv"), ",1\n");
    json_of(0, "ep scale g.csv --pdf exp:1 --sync timewarp --partition p.csv");
    put_ring_of_no_delay("no");
    CLOSE(number_at(json_of(0, "%s", command), "peak.processors"), 1, 0);
    check_refused("ep scale g.csv --pdf exp:1 --sync timewarp --partition p.csv", 2, "is tied");
}

TEST(each_bound_on_optimism_gets_a_row_and_the_best_is_named)
{
    cJSON *json = json_of(0, "ep scale --generate torus:8 --L 0.01 --processors 2 --partition "
                             "block --sync timewarp --optimism 0.0001,adaptive,1");
    CLOSE(number_at(json, "rows.0.optimism"), 0.0001, 0);
    CLOSE(number_at(json, "rows.2.optimism_adaptive"), 1, 0);
    ck_assert_double_lt(number_at(json, "rows.0.speedup"), number_at(json, "rows.1.speedup"));
    CLOSE(number_at(json, "best_optimism.optimism"), number_at(json, "peak.optimism"), 0);
}

TEST(a_list_is_for_scale_which_takes_a_scenarios_protocol_and_end)
{
    check_refused("ep scale --generate ring:4 --sync yawns,warp", 2, "'warp' is not a protocol");
    check_refused("ep run --generate ring:4 --sync yawns,cmb", 2, "not a choice");
    check_refused("ep run --generate ring:4 --sync timewarp --optimism 1,2", 2, "one bound");
    put_file("s.json", "{\"generate\": \"ring:4\", \"sync\": \"cmb\"}");
    ck_assert_str_eq(string_at(json_of(0, "ep scale s.json"), "rows.0.sync"), "cmb");
    put_file("s.json", "{\"generate\": \"ring:4\", \"end\": 30}");
    ck_assert_double_eq(number_at(json_of(0, "ep scale s.json"), "finite_run.end"), 30);
}
