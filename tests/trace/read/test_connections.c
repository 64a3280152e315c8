/* The delays that an eventlog's connections give. */
#include "support.h"

/* The hosts a and b each hold a module x, and these exchange events a second apart. The compound
 * module w holds nothing, and c is simple and idle. */
#define MODULES                                                                                    \
    "E # 0 t 0 m 1 ce -1 msg -1\nMC id 1 n N cm 1\nMC id 2 pid 1 n a cm 1\n"                       \
    "MC id 3 pid 1 n b cm 1\nMC id 4 pid 2 n x\nMC id 5 pid 3 n x\nMC id 6 pid 1 n w cm 1\n"       \
    "MC id 7 pid 1 n c\n"
#define PATH "CC sm 4 sg 1 dm 2 dg 1\nCC sm 2 sg 1 dm 3 dg 0\nCC sm 3 sg 0 dm 5 dg 0\n"
#define HOPS(inside_a, between, inside_b)                                                          \
    "SH sm 4 sg 1 " inside_a "\nSH sm 2 sg 1 " between "\nSH sm 3 sg 0 " inside_b                  \
    "\nES id 0 am 5 ag 0\n"
#define USUAL HOPS("", "pd 0.25", "")
#define SCALE "ep scale run.elog --warmup 0 --event-cost 1s --processors 2 --partition best"

/* Each host also has events of its own, so that a cut pays. */
static void put_log(const char *setup, const char *sends)
{
    put_file("run.elog", text_of(MODULES "%sE # 1 t 1 m 4 ce 0\n%sE # 2 t 1 m 5 ce 0\n"
                                         "E # 3 t 2 m 4 ce 1\nE # 4 t 2 m 5 ce 1\n",
                                 setup, sends));
}

static const struct {
    const char *setup, *sends;
    double lookahead; /* 0 if the hosts may not be parted */
    int unknown;
} logs[] = {
    {PATH, USUAL, 0.25, 0},
    {"", USUAL, 0.25, 0},
    {PATH, HOPS("pd 0.125", "pd 0.25 td 0.5 rd 0.5", "pd 0.0625"), 0.375, 0},
    {PATH, USUAL HOPS("", "pd 0.125", "") USUAL, 0.125, 0},
    {PATH, USUAL "SH sm 4 sg 1\nSH sm 2 sg 1 d 1\n", 0.25, 0},
    {PATH, HOPS("", "td 1", ""), 0, 0},
    {PATH, HOPS("", "", "pd 1"), 0, 0},
    {PATH, "", 0, 1},
    {PATH "CC sm 5 sg 1 dm 4 dg 0\n", USUAL, 0, 1},
    {PATH "CC sm 5 sg 1 dm 7 dg 0\n", USUAL, 0.25, 1},
    {"CC sm 5 sg 1 dm 7 dg 0\n", "", 0, 2},
    {PATH, USUAL "SD sm 4 dm 5 dg 7 pd 1\n", 0, 0},
    {"", PATH USUAL, 0, 0},
    {PATH, USUAL "CF sm 2 sg 1 dm 3 dg 0\n", 0.25, 0},
    {"", "SH sm 4 sg 1 pd 0.25\nSH sm 6 sg 0 pd 0.5\nSH sm 6 sg 1\nES am 5 ag 0\n", 0.75, 0},
    {"", "CMB sm 4 tm 7 m f\nSH sm 7 sg 1 pd 0.5\nES am 5 ag 0\n", 0.5, 0},
};

TEST_EACH(the_lookahead_is_that_of_the_channels, COUNT_OF(logs))
{
    put_log(logs[_i].setup, logs[_i].sends);
    cJSON *json = json_of(0, SCALE);
    CLOSE(number_at(json, "lps"), 4, 0);
    CLOSE(number_at(json, "delays_unknown"), logs[_i].unknown, 0);
    CLOSE(number_at(json, "delays_inferred"), false, 0);
    CLOSE(number_at(json, "peak.speedup") > 1.5, logs[_i].lookahead > 0, 0);
    if (logs[_i].lookahead > 0)
        CLOSE(number_at(json, "peak.lookahead"), logs[_i].lookahead, 0);
}

TEST(a_path_may_end_at_a_module_that_holds_others)
{
    put_log(PATH "CC sm 3 sg 9 dm 2 dg 9\nCC sm 4 sg 8 dm 2 dg 8\n", USUAL);
    cJSON *json = json_of(0, SCALE);
    CLOSE(number_at(json, "delays_unknown"), 1, 0);
    CLOSE(number_at(json, "peak.speedup") > 1.5, false, 0);
}

TEST(a_topology_supplies_an_unknown_delay)
{
    put_log(PATH, "");
    HOLDS(shell(SCALE " | tr -s ' \\n' ' '").out, "1 link, such as N.a.x to N.b.x");
    put_file("links.csv", "source,target,delay\nN.a.x,N.b.x,125ms\n");
    cJSON *json = json_of(0, SCALE " --topology links.csv --time-unit ms");
    CLOSE(number_at(json, "peak.lookahead"), 125, 0);
    CLOSE(number_at(json, "delays_unknown"), 0, 0);
}

TEST(delays_are_in_the_unit_of_the_study)
{
    put_log(PATH, USUAL);
    CLOSE(number_at(json_of(0, SCALE " --time-unit ms"), "peak.lookahead"), 250, 0);
}

TEST(a_partition_file_may_leave_idle_modules_out)
{
    put_log(PATH "CC sm 5 sg 1 dm 7 dg 0\n", USUAL);
    put_file("parts.csv", "lp,processor\nN.a.x,0\nN.b.x,1\n");
    json_of(0, "ep scale run.elog --warmup 0 --event-cost 1s --partition parts.csv "
               "--write-partition whole.csv");
    ck_assert_str_eq(get_file("whole.csv"), "lp,processor\nN.a.x,0\nN.b.x,1\nN.w,0\nN.c,1\n");
}

TEST(the_report_points_to_the_simulator)
{
    put_log(PATH, USUAL);
    HOLDS(shell(SCALE " | tr -s ' \\n' ' '").out, "pass --simulator omnetpp");
    Run run = shell(SCALE " --simulator omnetpp | tr -s ' \\n' ' '");
    ck_assert(*run.out && !strstr(run.out, "pass --simulator"));
    cJSON *json = json_of(0, SCALE " --simulator omnetpp");
    ck_assert_str_eq(string_at(json, "simulator"), "omnetpp");
    ck_assert_str_ne(string_at(json, "peak.sync"), "yawns");
}
