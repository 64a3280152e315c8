/* Plans from a trace, against replays by hand. */
#include "support.h"

#include <stdio.h>

/* Every 100 ns, a and b work for 3 and 1 ms, and each sends the other an event. */
static void put_ping_pong(void)
{
    FILE *file = fopen("t.csv", "w");
    fputs("source,target,send_time_ns,receive_time_ns,cost_ms\n,a,0,0,3\n,b,0,0,1\n", file);
    for (int t = 0; t < 900; t += 100)
        fprintf(file, "b,a,%d,%d,3\na,b,%d,%d,1\n", t, t + 100, t, t + 100);
    fclose(file);
    put_file("p.csv", "lp,processor\na,0\nb,1\n");
}

static const char costs[] = "--warmup 0 --message-cost 0.5ms --window-cost 0.25ms";

TEST(a_window_takes_its_busiest_processor_and_a_barrier)
{
    put_ping_pong();
    double expected = 10 * 4 / (10 * 3.25 + 9 * 0.5);
    cJSON *json = json_of(0, "ep scale t.csv --partition p.csv %s", costs);
    CLOSE(number_at(json, "rows.0.speedup"), expected, 1e-6);
    CLOSE(number_at(json, "rows.0.windows"), 10, 0);
    CLOSE(number_at(json, "rows.0.lookahead"), 100, 0);
    CLOSE(number_at(json, "event_cost"), 0.002, 1e-6);
    ck_assert_str_eq(string_at(json, "rows.0.sync"), "yawns");
    json = json_of(0, "ep trace t.csv --partition p.csv --within 1e6 %s", costs);
    CLOSE(number_at(json, "speedup"), expected, 1e-6);
    CLOSE(number_at(json, "observed.parallelism_per_window"), 4.0 / 3, 1e-6);
}

TEST(the_event_cost_rescales_the_recorded_costs)
{
    put_ping_pong();
    cJSON *json =
        json_of(0, "cat t.csv | ep scale - --partition p.csv --event-cost 20ms %s", costs);
    CLOSE(number_at(json, "rows.0.speedup"), 10 * 40 / (10 * 30.25 + 9 * 0.5), 1e-6);
}

TEST(a_topology_gives_the_delays_and_the_idle_lps)
{
    put_ping_pong();
    HOLDS(shell("ep scale t.csv").out, "optimistic");
    put_file("g.csv", "source,target,delay_ns\nidle,b,1\nb,a,40\n");
    cJSON *json = json_of(0, "ep scale t.csv --topology g.csv --processors 2 --partition best "
                             "--write-partition out.csv");
    CLOSE(number_at(json, "recommended.lookahead"), 40, 0);
    CLOSE(number_at(json, "lps"), 3, 0);
    CLOSE(number_at(json, "delays_inferred"), 0, 0);
    HOLDS(get_file("out.csv"), "idle,");
}

TEST(a_tie_in_the_topology_is_never_cut)
{
    put_ping_pong();
    put_file("g.csv", "source,target,delay_ns,cut\nb,a,40,no\n");
    CLOSE(number_at(json_of(0, "ep scale t.csv --topology g.csv"), "peak.processors"), 1, 0);
    ck_assert_str_eq(string_at(json_of(0, "ep scale t.csv --topology g.csv"), "limit"), "ties");
    check_refused("ep trace t.csv --topology g.csv --partition p.csv", 2, "is tied");
}

TEST(a_topology_must_fit_its_trace)
{
    put_ping_pong();
    put_file("g.csv", "source,target,delay_ns\na,c,40\n");
    check_refused("ep scale t.csv --topology g.csv", 2, "g.csv: has no LP 'b'");
    put_file("g.csv", "source,target,delay_us\na,b,1\n");
    check_refused("ep scale t.csv --topology g.csv", 2, "takes 100ns, less than the delay of 1us");
    HOLDS(shell("ep scale t.csv --topology g.csv").err,
          strstr(shell("ep scale t.csv --topology g.csv").err, "'a' sends") ? "t.csv:5: "
                                                                            : "t.csv:4: ");
    check_refused("ep scale t.csv --topology t.csv", 2, "is a trace, not a graph");
    check_refused("ep scale g.csv t.csv", 2, "one argument too many");
    check_refused("ep scale t.csv --topology g.csv -o g.csv", 2, "is an input");
}

/* Sixteen LPs have equal loads, and are busy in pairs, one pair at a time. Only a partition that
 * parts every pair gains anything like 2, and their traffic draws each pair together. */
TEST_EACH(lps_that_are_busy_together_are_parted, 2)
{
    int rounds = _i ? 12000 : 50; /* more than a rough rating samples */
    FILE *file = fopen("t.csv", "w");
    fputs("source,target,send_time,receive_time\n", file);
    for (int t = 0; t < 8 * rounds; t++)
        fprintf(file, "%d,%d,%d,%d\n%d,%d,%d,%d\n", t % 8 * 2, t % 8 * 2 + 1, t, t + 1,
                t % 8 * 2 + 1, t % 8 * 2, t, t + 1);
    fclose(file);
    cJSON *json = json_of(0, "ep scale t.csv --processors 2 --partition best --warmup 0 "
                             "--message-cost 0 --window-cost 0");
    CLOSE(number_at(json, "recommended.speedup"), 2, 1e-9);
    CLOSE(number_at(json, "recommended.windows"), 8 * rounds, 0);
}

TEST_EACH(best_is_never_below_another_partition_of_a_trace, 4)
{
    put_random_scenario(_i, 1, 1, false);
    ck_assert_int_eq(shell("ep run g.edg --lp-table lps.csv --end 300 --trace t.csv").status, 0);
    cJSON *json = json_of(0, "ep scale t.csv --processors 3 --partition "
                             "best,block,round-robin,metis,louvain --event-cost 30us");
    ck_assert_double_ge(number_at(json, "rows.0.speedup"), 1 - 1e-12);
    for (int row = 1; row < 5; row++)
        ck_assert_double_ge(number_at(json, "rows.0.speedup"),
                            number_at(json, text_of("rows.%d.speedup", row)) * (1 - 1e-12));
}

/* Two LPs have an event in each of 200 windows. One of them takes as long as all the others. */
TEST(one_event_that_dominates_is_named_with_the_figure_without_it)
{
    const char *write = "awk 'BEGIN {print \"source,target,send_time,receive_time,cost_us\"; for "
                        "(t = 0; t < 200; t++)"
                        " for (lp = 0; lp < 2; lp++) print lp \",\" lp \",\" t \",\" t + 1 \",\" "
                        "(t == 70 && lp ? %d : 1)}' >t.csv";
    const char *scale = "ep scale t.csv --L 1 --warmup 0 --processors 2 --window-cost 0";
    shell(write, 399);
    cJSON *json = json_of(0, "%s", scale);
    CLOSE(number_at(json, "peak.speedup"), 798.0 / 598, 1e-6);
    CLOSE(number_at(json, "speedup_without_dominant_event"), 2, 1e-6);
    HOLDS(shell("%s", scale).err, "one event is 50% of all the work: that of LP '1' at time 71");
    HOLDS(shell("ep trace t.csv --L 1").err, "one event is 50%");
    shell(write, 30);
    ck_assert(!strstr(shell("%s", scale).err, "one event"));
}
