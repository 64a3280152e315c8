/* The gain from rebalancing, on traces whose best schedules are known. */
#include "support.h"

#include <stdio.h>

enum { LPS = 8, PAIRS = LPS * (LPS - 1) / 2, BURST = 4, PHASE = 40 };

static FILE *open_trace(const char *path)
{
    FILE *file = fopen(path, "w");
    fputs("source,target,send_time,receive_time\n", file);
    return file;
}

/* Two LPs each work through BURST events in every window from `from` up to `to`. */
static void put_phase(FILE *file, int a, int b, int from, int to)
{
    for (int time = from; time < to; time++)
        for (int i = 0; i < BURST; i++)
            fprintf(file, ",%d,0,%d\n,%d,0,%d\n", a, time, b, time);
}

/* Each pair of LPs has a phase to itself. On two processors a fixed plan parts at most 16 of the 28
 * pairs, so none gives more than 56 / (16 + 2 * 12) = 1.4. */
static void put_pairs(void)
{
    FILE *file = open_trace("t.csv");
    for (int a = 0, time = 0; a < LPS; a++)
        for (int b = a + 1; b < LPS; b++, time += PHASE)
            put_phase(file, a, b, time, time + PHASE);
    fclose(file);
}

#define COSTS "--L 1 --warmup 0 --event-cost 1ms --message-cost 0"
#define PAIRED "ep scale t.csv --processors 2 --window-cost 0 " COSTS

TEST(rebalancing_gains_where_no_fixed_plan_does_well)
{
    put_pairs();
    cJSON *json = json_of(0, PAIRED " --rebalance 2");
    CLOSE(number_at(json, "rebalancing.fixed_speedup"), 1.4, 1e-9);
    ck_assert_double_ge(number_at(json, "rebalancing.gain"), 1.3);
    ck_assert_double_lt(number_at(json, "rebalancing.speedup"), 2);
    ck_assert_double_le(number_at(json, "rebalancing.migrations"), PAIRS);
    ck_assert_str_eq(string_at(json, "rebalancing.advice"), "rebalance");
    CLOSE(number_at(json, "recommended.speedup"), 1.4, 1e-9);
}

TEST(auto_finds_a_period_shorter_than_the_phases)
{
    put_pairs();
    cJSON *json = json_of(0, PAIRED " --rebalance auto");
    double period = number_at(json, "rebalancing.period");
    ck_assert_double_lt(period, 10);
    ck_assert_double_ge(number_at(json, "rebalancing.gain"), 1.3);
    CLOSE(number_at(json_of(0, PAIRED " --rebalance %g", period), "rebalancing.speedup"),
          number_at(json, "rebalancing.speedup"), 1e-12);
    HOLDS(shell(PAIRED " --rebalance auto").out, text_of("rebalancing every %g gives", period));
}

TEST(at_a_prohibitive_cost_nothing_moves)
{
    put_pairs();
    cJSON *json = json_of(0, PAIRED " --rebalance auto --migration-cost 10s");
    const cJSON *row;
    cJSON_ArrayForEach(row, item_at(json, "rows"))
    {
        if (number_at(row, "processors_used") < 2)
            continue;
        ck_assert_double_eq(number_at(row, "migrations"), 0);
        CLOSE(number_at(row, "rebalanced_speedup"), number_at(row, "speedup"), 1e-12);
    }
    ck_assert_str_eq(string_at(json, "rebalancing.advice"), "fixed");
    HOLDS(shell(PAIRED " --rebalance 2 --migration-cost 10s").out, "A fixed plan is enough");
}

/* Each pair is busy for one period, and never again. A balancer that looked ahead would give 2. */
TEST(the_balancer_knows_only_the_past)
{
    FILE *file = open_trace("t.csv");
    for (int lp = 0; lp < LPS; lp += 2)
        put_phase(file, lp, lp + 1, 2 * lp, 2 * lp + 4);
    fclose(file);
    cJSON *json = json_of(0, PAIRED " --partition block --rebalance 4 --migration-cost 0");
    ck_assert_double_eq(number_at(json, "rows.0.migrations"), 3);
    CLOSE(number_at(json, "rows.0.rebalanced_speedup"), 1, 1e-12);
}

static void put_crowded(void)
{
    FILE *file = open_trace("t.csv");
    fputs(",2,0,0\n", file);
    put_phase(file, 0, 1, 0, 20);
    fclose(file);
    put_file("p.csv", "lp,processor\n0,0\n1,0\n2,1\n");
}

#define CROWDED "ep scale t.csv --partition p.csv --window-cost 0.5ms --rebalance 5 " COSTS

/* Five windows of 8 ms, a move, and fifteen of 4 ms; 20 barriers, and 3 for the balancer. */
TEST(a_run_takes_its_windows_its_decisions_and_its_moves)
{
    put_crowded();
    cJSON *json = json_of(0, CROWDED " --migration-cost 3ms");
    CLOSE(number_at(json, "rows.0.speedup"), 161 / (160 + 20 * 0.5), 1e-9);
    CLOSE(number_at(json, "rows.0.rebalanced_speedup"), 161 / (40 + 3 + 60 + 23 * 0.5), 1e-9);
    ck_assert_double_eq(number_at(json, "rows.0.migrations"), 1);
    const char *csv = shell(CROWDED " --csv").out;
    HOLDS(csv, ",migrations\n");
    HOLDS(csv, ",1\n");
}

TEST(tied_lps_are_not_parted)
{
    put_crowded();
    put_file("g.csv", "source,target,cut\n0,1,no\n1,2,yes\n");
    ck_assert_double_eq(number_at(json_of(0, CROWDED " --topology g.csv"), "rows.0.migrations"), 0);
}

TEST(a_simulator_that_cannot_migrate_is_not_told_to)
{
    put_pairs();
    const char *sweep = PAIRED " --simulator sst --sync yawns --write-partition";
    cJSON *json = json_of(0, "%s asked.csv --rebalance 2", sweep);
    ck_assert_str_eq(string_at(json, "rebalancing.advice"), "unable");
    ck_assert_double_ge(number_at(json, "rebalancing.gain"), 1.3);
    HOLDS(shell("%s asked.csv --rebalance 2", sweep).out, "SST cannot move LPs");
    CLOSE(number_at(json_of(0, "%s plain.csv", sweep), "recommended.speedup"),
          number_at(json, "recommended.speedup"), 0);
    ck_assert_str_eq(get_file("asked.csv"), get_file("plain.csv"));
}

/* Only the first two of every twenty windows are kept, and the profile has a bin for every two.
 * The balancer hears of LPs 0 and 1 after the first bin, so only the first slice is crowded. */
TEST(a_thinned_recording_is_balanced_by_its_profile)
{
    shell("mkdir r; cd r; printf 'source,target,delay_us\\n0,1,1\\n1,2,1\\n' >links.csv;"
          "awk 'BEGIN {print \"source,target,send_time_us,receive_time_us,cost_ns\";"
          "  for (t = 0; t < 200; t++) for (i = 0; t %% 20 < 2 && i < 20; i++)"
          "    print i %% 2 \",\" i %% 2 \",\" t \",\" t \",1000\"}' >events.csv;"
          "awk 'BEGIN {print \"start_us,end_us,events,0,1,2\"; for (t = 0; t < 200; t += 2)"
          "    print t \",\" t + 1 \",40,20000,20000,0\"}' >load.csv");
    const char *slices = "[0, 40]";
    for (int i = 1; i < 10; i++)
        slices = text_of("%s, [%d, 40]", slices, 400 * i);
    put_file("r/run.json",
             text_of("{\"format\": 1, \"simulator\": \"own\", \"events\": 4000, \"events_kept\": "
                     "400, \"seconds\": 1, \"links_stated\": true, \"time_unit\": \"us\","
                     "\"reached\": 199, \"complete\": true, \"slices\": [%s]}",
                     slices));
    put_file("p.csv", "lp,processor\n0,0\n1,0\n2,1\n");
    cJSON *json = json_of(0, "ep scale r --partition p.csv --warmup 0 --message-cost 0 "
                             "--window-cost 0 --migration-cost 0 --rebalance 4us");
    ck_assert_double_eq(number_at(json, "rows.0.migrations"), 1);
    /* The first slice stands for the 220 events that are nearest to it. */
    CLOSE(number_at(json, "rows.0.rebalanced_speedup"), 4000 / (220 + 3780 / 2.0), 1e-6);
}

/* The early nodes are the hubs, so a block partition gives the first processor 0.7 of the work. */
TEST(a_graph_is_rebalanced_from_its_partition)
{
    cJSON *json = json_of(0, "ep scale --generate attachment:2000:2 --processors 2 --partition "
                             "block --message-cost 0 --window-cost 0 --event-cost 10us --end 20 "
                             "--warmup 10 --rebalance 4");
    ck_assert_double_lt(number_at(json, "rows.0.finite_run.speedup"), 1.5);
    CLOSE(number_at(json, "rows.0.rebalanced_speedup"), 2, 0.05);
}

TEST(what_cannot_be_predicted_is_said)
{
    put_crowded();
    check_refused("ep scale t.csv --L 1 --sync cmb --rebalance 5", 2, "add yawns to --sync");
    HOLDS(shell("ep scale t.csv --L 1 --rebalance 50").err, "lasts only 19");
}
