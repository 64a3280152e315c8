/* Advice that can be acted on, in a terminal and on a page. */
#include "support.h"

#define HUB "\"$SOURCE\"/examples/hub.edg"
#define SITES "\"$SOURCE\"/examples/sites.json"

TEST(the_advice_never_asks_for_idle_processors)
{
    cJSON *json = json_of(
        0, "ep scale " HUB " --processors 64,128 --partition block,metis --write-partition p.csv");
    CLOSE(number_at(json, "recommended.processors"), 21, 0);
    CLOSE(number_at(json, "rows.0.processors"), 64, 0);
    ck_assert_str_eq(shell("cut -d, -f2 p.csv | sort -n | tail -1").out, "20\n");
}

TEST(a_gain_too_small_to_trust_means_staying_sequential)
{
    const char *command =
        "ep scale --generate ring:50 --processors 2 --message-cost 0 --window-cost 1.1ms";
    double peak = number_at(json_of(0, "%s", command), "peak.speedup");
    ck_assert_msg(peak > 1.005 && peak < 1.05, "%g", peak);
    HOLDS(shell("%s", command).out, "Stay sequential");
    HOLDS(shell("%s", command).out, "--sync all");
}

TEST(the_sensitivity_is_what_other_costs_give)
{
    const char *command = "ep scale --generate torus:12 --L 0.1 --partition block";
    cJSON *json = json_of(0, "%s", command);
    cJSON *dear = json_of(0, "%s --message-cost 3us --window-cost 30us", command);
    CLOSE(number_at(json, "sensitivity.dearer_processors"),
          number_at(dear, "recommended.processors"), 0);
    CLOSE(number_at(json, "sensitivity.dearer_speedup"), number_at(dear, "recommended.speedup"),
          1e-9);
    HOLDS(shell("%s --message-cost 3us", command).out, "(a default), 3us a message (yours)");
}

TEST(each_next_command_runs_as_it_is_printed)
{
    shell("cp \"$SOURCE\"/examples/sites.csv \"it's here.csv\"");
    Run run = shell("ep scale \"it's here.csv\" --event-rate 2e5 --processors 2,4");
    for (int step = 0; step < 2; step++) {
        const char *next = strstr(run.out, "\nNext\n  ephold-predict ");
        ck_assert_ptr_nonnull(next);
        run = shell("ep %s", next + strlen("\nNext\n  ephold-predict "));
        ck_assert_msg(run.status == 0, "%s: %s", next, run.err);
    }
    HOLDS(run.out, "agrees");
}

TEST(people_see_only_the_rows_that_teach_something)
{
    const char *scale = "ep scale --generate star:40 --events 50";
    ck_assert_str_eq(shell("%s | grep -c '^  [0-9].* round-robin '", scale).out, "1\n");
    ck_assert_str_eq(shell("%s | grep -c '^  [0-9]* of [0-9]* *best '", scale).out, "0\n");
    ck_assert_str_eq(shell("%s --csv | grep -c ,round-robin,", scale).out, "6\n");
    ck_assert_str_eq(
        shell("%s --partition best,round-robin | grep -c '^  [0-9].* round-robin '", scale).out,
        "6\n");
}

TEST(reports_fit_eighty_columns)
{
    shell("cp \"$SOURCE\"/examples/sites.* . && ep run sites.json --end 50ms --trace t.csv");
    put_file("long.edg",
             "a Network.subnet[12].accessRouter[3].ppp[0].queue.scheduler.firstStage.shaper\n");
    Run run = shell("ep scale sites.json --sync all --processors 2,4; ep scale t.csv; ep trace "
                    "t.csv; ep long.edg; ep verify long.edg --end 3000; ep batch . ; ep hubleaf "
                    "--lambda 2.2,2.5; ep scale long.edg --L 1,2; ep run long.edg --end 9");
    put_file("all.txt", run.out);
    ck_assert_uint_gt(strlen(run.out), 8000);
    ck_assert_str_eq(shell("grep -v 'Network.subnet' all.txt | grep '.\\{81\\}'").out, "");
    ck_assert_str_eq(shell("grep '^  .*shaper  ' all.txt | grep '.\\{81\\}'").out, "");
}

TEST(the_page_of_a_sweep_shows_the_plan)
{
    shell("ep scale " SITES " --processors 4 --html page.html");
    const char *page = get_file("page.html");
    HOLDS(page, "class=\"binding\"");
    HOLDS(page, ">lookahead 3ms<");
    HOLDS(page, ">ask for 4<");
    ck_assert_str_eq(shell("grep -c '^<circle.*of the work, least delay ' page.html").out, "36\n");
    ck_assert_str_eq(shell("grep -c 'class=\"cut\"' page.html").out, "4\n");
}

TEST(a_large_graph_is_drawn_by_groups_on_a_small_page)
{
    ck_assert_int_eq(
        shell("ep scale --generate torus:80 --processors 8,300 --partition block --html page.html")
            .status,
        0);
    HOLDS(get_file("page.html"), "6,400 LPs are drawn as");
    ck_assert_uint_lt(strlen(get_file("page.html")), 240000); /* two plans */
}
