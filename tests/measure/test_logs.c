#include "support.h"

#define HEADER "window,start,end,lp,events\n"

/* The windows hold (3, 1) and (0, 2) events: 6 in all, over peaks of 3 and 2. */
static void check_small_log(const char *logs)
{
    cJSON *json = json_of(0, "ep compare --generate complete:2 %s --warmup 0 --within 1e6", logs);
    CLOSE(number_at(json, "observed.events_per_window"), 3, 1e-12);
    CLOSE(number_at(json, "observed.parallelism_per_window"), 1.2, 1e-12);
    CLOSE(number_at(json, "observed.parallelism_mean_load"), 2, 1e-12);
}

TEST(our_log_is_measured_as_by_hand)
{
    put_file("log.csv", HEADER "1,0,1,0,3\n1,0,1,1,1\n2,1.5,2.5,1,2\n");
    check_small_log("log.csv");
    check_small_log("log.csv log.csv");
}

TEST(a_file_for_each_lp_is_measured_alike)
{
    shell("mkdir logs");
    put_file("logs/lp0.csv", "0,1,3\n1.5,2.5,0\n");
    put_file("logs/lp1.csv", "0,1,1\n1.5,2.5,2\n");
    check_small_log("logs/lp0.csv logs/lp1.csv");
    check_small_log("logs");
}

TEST(ross_samples_are_measured_alike)
{
    struct {
        int32_t type, size;
        double gvt, wall_time;
        uint32_t pe, kp, lp, events;
    } records[] = {{2, 16, 0, 0, 0, 0, 0, 0},   {2, 16, 0, 0, 0, 0, 1, 0},
                   {2, 16, 1.5, 0, 0, 0, 0, 3}, {2, 16, 1.5, 0, 0, 0, 1, 1},
                   {0, 16, 1.5, 0, 9, 9, 9, 9}, {2, 16, 3, 0, 0, 0, 0, 0},
                   {2, 16, 3, 0, 0, 0, 1, 2}};
    put_bytes("gvt.bin", records, sizeof records);
    check_small_log("gvt.bin");
    put_bytes("gvt.bin", records, sizeof records - 5);
    check_refused("ep compare --generate complete:2 gvt.bin", 2, "record 7");
}

TEST(a_log_agrees_with_its_own_scenario_only)
{
    cJSON *run = json_of(0, "ep run --generate complete:6 --end 3000 --warmup 100 --log log.csv");
    cJSON *json = json_of(0, "ep compare --generate complete:6 log.csv --warmup 100");
    CLOSE(number_at(json, "observed.parallelism_per_window"),
          number_at(run, "parallelism_per_window"), 1e-12);
    json_of(1, "ep compare --generate complete:6 log.csv --pdf exp:1.2");
    Run other = shell("ep generate complete:6 | sed '/^[0-9] 5/s/$/ 1.3/' | ep compare - log.csv");
    ck_assert_int_eq(other.status, 1);
    HOLDS(other.out, "standard errors\n  5 ");
}

static const char *const faults[][2] = {
    {HEADER "1,0,1,0,3\n2,1,2,1", "log.csv:3:"},
    {HEADER "1,0,1,0,3\n2,1,2,9,1\n", "log.csv:3:"},
    {HEADER "2,0,1,0,3\n1,1,2,1,1\n", "log.csv:3:"},
    {HEADER "1,0,1,0,3\n1,0,1,0,3\n", "log.csv:3:"},
    {HEADER "1,0,1,0,-3\n", "log.csv:2:"},
    {HEADER, "no events"},
    {"0 1\n1 2\n", "not a window log"},
};

TEST_EACH(a_faulty_log_is_refused_with_its_line, COUNT_OF(faults))
{
    put_file("log.csv", faults[_i][0]);
    check_refused("ep compare --generate complete:2 log.csv", 2, faults[_i][1]);
}
