#include "support.h"

/* Two arcs of a ring cut 2 of its 8 links, and each processor sends an eighth of the events. */
TEST(speed_up_follows_the_cost_model)
{
    cJSON *json = json_of(0, "ep scale --generate ring:8 --processors 2 --partition block "
                             "--event-cost 4us --message-cost 3us --window-cost 20us");
    double events = number_at(json_of(0, "ep --generate ring:8"), "events_per_window");
    CLOSE(number_at(json, "rows.0.remote_fraction"), 0.25, 1e-12);
    CLOSE(number_at(json, "rows.0.speedup"),
          4 * events /
              (4 * events / number_at(json, "rows.0.parallelism_per_window") + 3 * events / 8 + 20),
          1e-9);
}

/* R blocks cut R links of a ring. It is large enough for the sweep to use threads. */
TEST(every_row_of_a_sweep_has_its_own_traffic)
{
    cJSON *json = json_of(0, "ep scale --generate ring:20000 --partition block,round-robin");
    for (int row = 0; row < 20; row++)
        CLOSE(number_at(json, text_of("rows.%d.remote_fraction", row)),
              row % 2 ? 1 : (2 << row / 2) / 20000.0, 1e-9);
}

static const char *const graphs[] = {"attachment:300:2", "torus:16 --weights random",
                                     "random:200:3 --directed"};

TEST_EACH(best_is_never_worse_than_another_partition, COUNT_OF(graphs))
{
    cJSON *json = json_of(0,
                          "ep scale --generate %s --processors 3,16 --message-cost 5us --partition "
                          "best,block,round-robin,metis,metis-unweighted,louvain",
                          graphs[_i]);
    for (int row = 0; row < 12; row++)
        ck_assert_double_ge(number_at(json, text_of("rows.%d.speedup", row / 6 * 6)),
                            number_at(json, text_of("rows.%d.speedup", row)));
    ck_assert_double_gt(number_at(json, "rows.6.speedup"),
                        1.05 * number_at(json, "rows.7.speedup"));
}

TEST_EACH(communities_stay_together, 2)
{
    shell("for c in a b c d; do ep generate complete:8 | sed -n \"s/^\\([0-9]\\) /\\1$c $c/p\" | "
          "sed 's/^\\(.\\)\\(.\\)/\\2\\1/'; echo a0 ${c}1; done | sort -k2.2 >g.edg");
    ck_assert_double_lt(number_at(json_of(0, "ep g.edg --undirected --processors 4 --partition %s",
                                          _i ? "metis" : "louvain"),
                                  "remote_fraction"),
                        0.05);
}

static const char *const limits[][2] = {
    {"star:200 --processors 16", "hot-lp"},
    {"ring:5 --events 1000 --processors 4", "imbalance"},
    {"complete:32 --L 0.01 --processors 16", "few-events"},
    {"complete:32 --events 1000 --processors 4 --message-cost 50us", "communication"},
};

TEST_EACH(the_limit_is_named, COUNT_OF(limits))
{
    ck_assert_str_eq(
        string_at(json_of(0, "ep scale --partition block --generate %s", limits[_i][0]), "limit"),
        limits[_i][1]);
}

TEST(the_advice_is_the_smallest_count_near_the_peak)
{
    cJSON *json =
        json_of(0, "ep scale \"$SOURCE/examples/hub.json\" --write-partition advised --L 1,0.001");
    ck_assert(number_at(json, "recommended.speedup") >= 0.9 * number_at(json, "peak.speedup") &&
              number_at(json, "peak.speedup") < 3);
    CLOSE(number_at(json, "recommended.processors"), 4, 0);
    CLOSE(number_at(json, "break_even"), 2, 0);
    CLOSE(number_at(json, "lookaheads.1.processors"), 1, 0);
    CLOSE(number_at(json_of(0, "ep \"$SOURCE/examples/hub.json\" --partition advised"), "speedup"),
          number_at(json, "recommended.speedup"), 1e-9);
}

TEST(calibration_replaces_the_default_costs)
{
    cJSON *json =
        json_of(0, "ep scale --generate ring:8 --calibrate --window-cost 100s --message-cost 100s");
    ck_assert(number_at(json, "window_cost") > 0 && number_at(json, "window_cost") < 100 &&
              number_at(json, "message_cost") < 100);
}
