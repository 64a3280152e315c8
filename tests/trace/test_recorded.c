/* Recordings that are written here by hand, so that their answers are known. */
#include "support.h"

/* Two LPs have an event each microsecond. For the first 100 us each event takes 1 us. After that
 * LP 1's take 3 us. The first and the last 10 us are kept. */
static void put_recording(int delay)
{
    shell(
        "mkdir r; cd r; printf 'source,target,delay_us,cut\\n0,1,%d,yes\\n1,0,%d,yes\\n' "
        ">links.csv;"
        "awk 'BEGIN {print \"source,target,send_time_us,receive_time_us,cost_ns\";"
        "  for (t = 0; t < 200; t++) for (lp = 0; lp < 2 && (t < 10 || t >= 190); lp++)"
        "    print lp \",\" lp \",\" t \",\" t \",\" (lp && t >= 100 ? 3000 : 1000)}' >events.csv;"
        "awk 'BEGIN {print \"start_us,end_us,events,0,1\"; for (t = 0; t < 200; t += 5)"
        "  print t \",\" t + 4 \",10,5000,\" (t < 100 ? 5000 : 15000)}' >load.csv",
        delay, delay);
    put_file(
        "r/run.json",
        "{\"format\": 1, \"simulator\": \"own\", \"events\": 410, \"events_kept\": 40,"
        "\"shared_events\": 10, \"shared_seconds\": 0, \"complete\": true, \"links_stated\": true,"
        "\"time_unit\": \"us\", \"slices\": [[0, 20], [380, 20]], \"names\": [\"a\", \"b\"]}");
}

static const char sweep[] =
    "ep scale r --processors 2 --partition block --message-cost 0 --window-cost";

/* The run's work is 600 us, and its busier LP's 400 us. */
TEST(slices_stand_for_the_work_around_them)
{
    put_recording(1);
    cJSON *json = json_of(0, "%s 0", sweep);
    CLOSE(number_at(json, "rows.0.speedup"), 1.5, 0.01);
    CLOSE(number_at(json, "rows.0.windows"), 200, 0.06);
    CLOSE(number_at(json_of(0, "%s 1us", sweep), "rows.0.speedup"), 1, 0.03);
    ck_assert_str_eq(string_at(json_of(0, "%s 0", sweep), "lookahead_link.source"), "a");
}

TEST(a_window_that_is_longer_than_a_slice_comes_from_the_profile)
{
    put_recording(50);
    cJSON *json = json_of(0, "%s 50us", sweep);
    CLOSE(number_at(json, "rows.0.windows"), 4, 1e-9);
    CLOSE(number_at(json, "rows.0.speedup"), 600.0 / (400 + 4 * 50), 1e-6);
}

TEST(work_of_no_lp_is_repeated_on_every_processor)
{
    put_recording(50);
    shell("sed -i 's/\"shared_seconds\": 0/\"shared_seconds\": 400e-6/' r/run.json");
    cJSON *json = json_of(0, "%s 0", sweep);
    CLOSE(number_at(json, "rows.0.speedup"), 1000.0 / 800, 1e-6);
    ck_assert_str_eq(string_at(json, "limit"), "shared-work");
}

/* LP 2 is 10 away from LP 1, which is 1 from LP 0. Only LP 2 has events, one each unit of time. */
TEST(under_ns3_each_rank_has_its_own_lookahead_and_a_window_includes_its_end)
{
    put_file("links.csv", "source,target,delay\n0,1,1\n1,2,10\n");
    shell(
        "(echo source,target,send_time,receive_time; seq 0 109 | sed 's/.*/2,2,&,&/') >events.csv");
    const char *command =
        "ep scale events.csv --topology links.csv --processors 3 --partition block --warmup 0";
    ck_assert_double_eq(number_at(json_of(0, "%s", command), "rows.0.windows"), 110);
    ck_assert_double_eq(number_at(json_of(0, "%s --simulator ns3", command), "rows.0.windows"), 10);
}

static const struct {
    const char *damage, *message;
} damages[] = {
    {"sed -i '$d' r/events.csv", "do not hold the events"},
    {"sed -i '$d' r/load.csv", "do not hold the events"},
    {"sed -i '3s/,5000$//' r/load.csv", "r/load.csv:3: has 4 fields"},
    {"sed -i '1s/,1$/,7/' r/load.csv", "the LP '7' is not among the links"},
    {"sed -i 's/\"format\": 1/\"format\": 2/' r/run.json", "a later ephold-predict"},
    {"sed -i 's/380/10/' r/run.json", "do not add up"},
    {"sed -i 's/410/\"many\"/' r/run.json", "\"events\" must be a number"},
    {"rm r/*", "holds no recording"},
};

TEST_EACH(a_damaged_recording_is_refused, COUNT_OF(damages))
{
    put_recording(1);
    check_refused(text_of("%s; ep scale r", damages[_i].damage), 2, damages[_i].message);
}

TEST(trials_correct_the_speed_of_the_recorded_events)
{
    put_recording(1);
    double recorded = number_at(json_of(0, "%s 1us", sweep), "event_cost");
    put_file("r/costs.json", "{\"plain_share\": 2}");
    cJSON *json = json_of(0, "%s 1us", sweep);
    CLOSE(number_at(json, "event_cost"), 2 * recorded, 1e-9);
    CLOSE(number_at(json, "rows.0.speedup"), 1200.0 / (800 + 200), 0.03);
}

TEST(an_obstacle_is_named_with_what_mending_it_would_gain)
{
    put_recording(1);
    shell("cd r; cp links.csv mended.csv; printf 'source,target,delay_us,cut\\n0,1,0,no\\n' "
          ">links.csv;"
          "sed -i 's/^{/{\"obstacles\": [{\"kind\": \"call\", \"class\": \"Registry\", \"source\": "
          "0, "
          "\"target\": 1, \"pairs\": 1}], /' run.json");
    cJSON *json = json_of(0, "%s 0", sweep);
    CLOSE(number_at(json, "recommended.speedup"), 1, 0);
    CLOSE(number_at(json, "mended.speedup"), 1.5, 0.01);
    ck_assert_str_eq(string_at(json, "obstacles.0.target"), "b");
    HOLDS(shell("%s 0", sweep).out, "the class Registry is called directly");
    shell("sed -i 's/\"target\": 1/\"target\": 2/' r/run.json");
    check_refused("ep scale r", 2, "record again");
}

TEST(trials_between_nodes_alone_give_the_inflation_too)
{
    put_recording(1);
    put_file("r/costs.json",
             "{\"node_message_cost\": 1e-9, \"node_window_cost\": 1e-12, \"node_inflation\": 0.2}");
    CLOSE(number_at(json_of(0, "%s 0 --nodes 2 --cores 1", sweep), "rows.0.speedup"), 1.5 / 1.2,
          0.01);
}
