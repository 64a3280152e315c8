/* Two levels of cost, against figures that are worked out by hand. */
#include "support.h"

static const char costs[] = "--event-cost 1ms --message-cost 1us --window-cost 10us";
static const char dear[] = "--node-message-cost 100us --node-window-cost 1ms";

/* The seconds of a window, from a speed-up. */
static double window_seconds(const cJSON *json)
{
    return 1e-3 * number_at(json, "events_per_window") / number_at(json, "speedup");
}

/* In a ring of 8 in blocks of 2, a quarter of a processor's events go to each neighbour. Of a
 * barrier's two rounds, one is between the nodes. */
TEST(a_window_pays_for_each_level)
{
    cJSON *flat = json_of(0, "ep --generate ring:8 --processors 4 %s", costs);
    cJSON *two = json_of(0, "ep --generate ring:8 --nodes 2 --cores 2 %s %s", costs, dear);
    double far = number_at(two, "events_per_window") / 4 / 4;
    CLOSE(number_at(two, "remote_node_fraction"), 0.25, 1e-9);
    CLOSE(window_seconds(two) - window_seconds(flat), far * 99e-6 + 990e-6, 1e-6);
    cJSON *one = json_of(0, "ep --generate ring:8 --cores 4 %s", costs);
    CLOSE(number_at(one, "speedup"), number_at(flat, "speedup"), 1e-12);
}

/* Four LPs in a ring pass an event on in each window, so two of the four messages leave a node. */
TEST(a_replay_pays_for_each_level)
{
    shell("awk 'BEGIN {print \"source,target,send_time,receive_time\"; for (t = 0; t < 2000; t++)"
          " for (lp = 0; lp < 4; lp++) print lp \",\" (lp + 1) %% 4 \",\" t \",\" t + 1}' >t.csv");
    cJSON *json =
        json_of(0, "ep scale t.csv --nodes 2 --cores 2 --partition block %s %s", costs, dear);
    CLOSE(number_at(json, "rows.0.nodes"), 1, 0);
    CLOSE(number_at(json, "rows.0.speedup"), 4 / (2 + 0.001 + 0.01), 1e-3);
    CLOSE(number_at(json, "rows.1.remote_node_fraction"), 0.5, 1e-3);
    CLOSE(number_at(json, "rows.1.speedup"), 4 / (1 + 0.1 + 0.01 + 1), 1e-3);
    CLOSE(number_at(json, "recommended.nodes"), 1, 0);
}

/* LP i is of the group i % 4, so that no block is one. */
TEST_EACH(dense_groups_stay_on_their_nodes, 2)
{
    shell("awk 'BEGIN {for (a = 0; a < 96; a++) {print a, (a + 1) %% 96; for (b = a + 4; b < 96; b "
          "+= 4)"
          " print a, b}}' >g.edg");
    shell(
        "ep scale g.edg --nodes 4 --cores 3 --processors 12 --partition best --sync %s --events 50 "
        "--node-message-cost 50us --write-partition p.csv",
        _i ? "cmb-rank" : "yawns");
    const char *pairs = "awk -F, 'NR > 1 {print $1 % 4, int($2 / 3)}' p.csv | sort -u | wc -l";
    ck_assert_str_eq(shell("%s", pairs).out, "4\n");
    ck_assert_str_eq(shell("cut -d, -f2 p.csv | sort -u | wc -l").out, "13\n");
}

TEST(a_sweep_keeps_to_whole_nodes)
{
    HOLDS(shell("ep scale --generate ring:64 --nodes 3 --cores 6 --partition block --csv | cut -d, "
                "-f2 | xargs")
              .out,
          "processors 2 4 6 12 18\n");
    HOLDS(shell("ep scale --generate ring:8 --csv").out, "time_unit,nodes,remote_node_fraction");
    check_refused("ep scale --generate ring:64 --nodes 2 --cores 2 --processors 5", 2,
                  "do not fit on 2 nodes");
    check_refused("ep scale --generate ring:64 --nodes 2", 2, "add --cores");
}
