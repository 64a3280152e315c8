/* The planner where links have delays and ties. */
#include "support_delays.h"

#include <string.h>

#define SCENARIO "links.csv --undirected --lp-table lps.csv"

static const char *const partitions[] = {
    "best", "block", "round-robin", "metis", "metis-unweighted", "louvain"};

/* awk joins the partition with the links, and counts the tied ones whose ends are apart. */
TEST_EACH(no_partition_cuts_a_tied_link, 6)
{
    put_delayed_scenario(_i, "us", 4000);
    for (size_t i = 0; i < COUNT_OF(partitions); i++) {
        json_of(0,
                "ep " SCENARIO
                " --event-cost 1ms --processors %d --partition %s --write-partition p.csv",
                2 + _i, partitions[i]);
        ck_assert_str_eq(
            shell("awk -F, 'NR == FNR {on[$1] = $2; next} ($4 == \"0\" || $5 == \"no\") && on[$1] "
                  "!= on[$2] {cut++} END {print cut + 0}' p.csv links.csv")
                .out,
            "0\n");
    }
}

TEST_EACH(best_is_never_rated_below_another_or_below_one_processor, 4)
{
    put_delayed_scenario(10 + _i, "us", 4000);
    cJSON *json = json_of(0,
                          "ep scale " SCENARIO " --processors 3,8 --event-cost %s --partition "
                          "best,block,round-robin,metis,metis-unweighted,louvain",
                          _i < 2 ? "1us" : "200us");
    for (int row = 0; row < 12; row++) {
        double best = number_at(json, text_of("rows.%d.speedup", row / 6 * 6));
        ck_assert_double_ge(best, number_at(json, text_of("rows.%d.speedup", row)));
        ck_assert_double_ge(best, 1);
    }
}

TEST_EACH(the_unit_of_time_changes_nothing, 4)
{
    static const char command[] =
        "ep scale " SCENARIO " --processors 4 --event-rate 90000 --event-cost 50us --partition "
        "best,metis --write-partition p.csv";
    put_delayed_scenario(20 + _i, "ms", 8);
    cJSON *coarse = json_of(0, command);
    const char *partition = get_file("p.csv");
    put_delayed_scenario(20 + _i, "ns", 8e6);
    cJSON *fine = json_of(0, command);
    ck_assert_str_eq(get_file("p.csv"), partition);
    ck_assert_str_eq(string_at(fine, "time_unit"), "ns");
    CLOSE(number_at(fine, "rows.0.lookahead"), 1e6 * number_at(coarse, "rows.0.lookahead"), 1e-9);
    CLOSE(number_at(fine, "rows.0.speedup"), number_at(coarse, "rows.0.speedup"), 1e-6);
    CLOSE(number_at(fine, "rows.1.speedup"), number_at(coarse, "rows.1.speedup"), 1e-6);
}

TEST(the_long_links_are_cut_and_the_spare_processors_left)
{
    cJSON *json = json_of(
        0, "ep scale \"$SOURCE/examples/sites.json\" --processors 16 --write-partition p.csv");
    ck_assert_str_eq(string_at(json, "rows.0.partition"), "best");
    CLOSE(number_at(json, "rows.0.processors"), 16, 0);
    CLOSE(number_at(json, "recommended.processors"), 4, 0);
    CLOSE(number_at(json, "lookahead"), 3, 0);
    ck_assert_str_eq(string_at(json, "time_unit"), "ms");
    ck_assert_str_eq(string_at(json, "lookahead_link.source"), "south");
    CLOSE(number_at(json, "next_cut.lookahead"), 4, 0);
    ck_assert_double_lt(number_at(json, "next_cut.speedup"),
                        number_at(json, "recommended.speedup"));
    CLOSE(number_at(json_of(0, "ep \"$SOURCE/examples/sites.json\" --partition p.csv"), "speedup"),
          number_at(json, "recommended.speedup"), 1e-9);
}

TEST(a_partition_that_cuts_nothing_needs_no_barriers)
{
    put_file("g.csv", "source,target,delay\na,b,1\nc,d,2\n");
    cJSON *json = json_of(0, "ep g.csv --processors 2 --partition best --pdf exp:1 --events "
                             "7,7,10,10 --grain 2,2,2.1,2.1");
    ck_assert(cJSON_IsNull(item_at(json, "lookahead")));
    CLOSE(number_at(json, "speedup"), 2, 1e-9);
}

TEST(tied_groups_are_the_processors_unless_others_are_asked_for)
{
    put_file("g.csv", "source,target,delay,cut\na,b,0,yes\nb,c,5,yes\nc,d,1,no\nd,e,7,yes\n");
    cJSON *json = json_of(0, "ep g.csv");
    CLOSE(number_at(json, "processors"), 3, 0);
    CLOSE(number_at(json, "lookahead"), 5, 0);
    CLOSE(number_at(json_of(0, "ep g.csv --L 1"), "processors"), 5, 0);
    put_file("p.csv", "lp,processor\na,0\nb,0\nc,0\nd,1\ne,1\n");
    check_refused("ep g.csv --partition p.csv", 2,
                  "p.csv: cuts the link between LP 'c' (processor 0) and LP 'd' (processor 1)");
    check_refused("ep scale g.csv --partition p.csv", 2, "put both on one processor");
    put_file("t.csv", "lp,processor\na,0\nb,1\nc,1\nd,1\ne,1\n");
    check_refused("ep run g.csv --lp-table t.csv", 2, "has no delay");
}
