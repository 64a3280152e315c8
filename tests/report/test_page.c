/* What the page of a sweep says of each plan. */
#include "support.h"

#include "report/render/svg.h"

/* The first `count` numbers that follow `part`. */
static void numbers_after(const char *page, const char *part, double *number, int count)
{
    const char *at = strstr(page, part);
    ck_assert_msg(at, "no %s", part);
    at += strlen(part);
    for (int i = 0; i < count; i++) {
        char *end;
        number[i] = strtod(at + strcspn(at, "-0123456789"), &end);
        at = end;
    }
}

TEST(lps_and_links_give_their_names_loads_and_delays)
{
    put_file("g.csv", "source,target,delay\n0,1,2ms\n1,2,5ms\n2,3,2ms\n3,0,7ms\n");
    const char *page =
        shell("ep scale g.csv --event-rate 1e5 --event-cost 1ms --processors 2 --html -").out;
    HOLDS(page, "<title>1 &#8596; 0: 25.0% of the traffic, delay 2ms<");
    HOLDS(page, "<title>3 &#8596; 0: 25.0% of the traffic, delay 7ms<");
    HOLDS(page, "25.0% of the work, least delay 2ms<");
    HOLDS(page, ">LP 3</text>");
    HOLDS(page, ">P1</text>");
}

TEST(each_count_has_a_tick_and_a_command_that_gives_its_plan)
{
    const char *page =
        shell("ep scale --generate ring:84 --event-cost 1ms --processors 3,7,12 --html -").out;
    HOLDS(page, "middle\">3</text>");
    HOLDS(page, "middle\">7</text>");
    const char *line = strstr(strstr(page, "<div class=\"view v2\">"), "ephold-predict ") +
                       strlen("ephold-predict ");
    HOLDS(shell("ep %.*s", (int)strcspn(line, "<"), line).out, "Ask for 7 processors");
    ck_assert_str_eq(shell("cut -d, -f2 parts.csv | sort -n | tail -1").out, "6\n");
}

/* a and b work together, and then a alone does as much: that takes twice as long, and b waits. */
TEST(the_timeline_shows_who_waits_in_which_phase)
{
    shell("awk 'BEGIN { print \"source,target,send_time,time\"; for (t = 1; t <= 16384; t++) {"
          "lp = t <= 8192 && t %% 2 ? \"b\" : \"a\"; print lp \",\" lp \",\" t - 1 \",\" t } }' "
          ">t.csv");
    Run run = shell("ep scale t.csv --L 64 --warmup 0 --event-cost 1ms --message-cost 0 "
                    "--window-cost 0 --processors 2 --partition block --html -");
    ck_assert_msg(run.status == 0, "%s", run.err);
    double phase[3];
    numbers_after(run.out, "<rect class=\"phase\" x=", phase, 3);
    CLOSE(phase[2] / 486, 1.0 / 3, 0.05);
    HOLDS(run.out, ">phase B<");
    const char *path = run.out;
    double worked[2] = {0};
    for (int row = 0; row < 2; row++) {
        double corner[2];
        path = strstr(path + 1, "<path class=\"slice\"");
        numbers_after(path, "d=", corner, 2);
        for (const char *at = strchr(path, 'V'); at[strcspn(at, "Hz")] == 'H';
             at = strchr(at + 1, 'V')) {
            double step[2];
            numbers_after(at, "V", step, 2);
            worked[row] += (corner[1] - step[0]) * (step[1] - corner[0]) / (41 * 486);
            corner[0] = step[1];
        }
    }
    CLOSE(fmax(worked[0], worked[1]), 1, 0.02);
    CLOSE(fmin(worked[0], worked[1]), 1.0 / 3, 0.05);
}

static const char *svg_of(const Plot *plot)
{
    FILE *file = fopen("plot.svg", "w");
    svg_write(file, plot);
    fclose(file);
    return get_file("plot.svg");
}

TEST(a_measured_point_has_its_interval_and_is_not_drawn_as_a_modelled_one)
{
    const double x[] = {2, 4};
    const double y[] = {2, 3};
    Plot plot = {.title = "",
                 .x_label = "",
                 .y_label = "",
                 .series = {{"model", MARK_MODELLED, 2, x, y},
                            {"trial", MARK_MEASURED, 1, x, (double[]){2.5},
                             (const char *[]){"tried"}, (double[]){0.5}}}};
    const char *svg = svg_of(&plot);
    double at_2[2];
    double at_3[2];
    double bar[5];
    numbers_after(svg, "<circle", at_2, 2);
    numbers_after(strstr(svg, "</circle>"), "<circle", at_3, 2);
    numbers_after(strstr(svg, "class=\"measured\""), "zM", bar, 5);
    CLOSE(bar[1], at_3[1], 1e-9);
    CLOSE(bar[4], at_2[1], 1e-9);
    HOLDS(svg, "class=\"modelled\"");
}

TEST(a_wild_interval_does_not_flatten_the_curve)
{
    const double x[] = {2};
    Plot plot = {.title = "",
                 .x_label = "",
                 .y_label = "",
                 .series = {{"trial", MARK_MEASURED, 1, x, (double[]){1}, (const char *[]){"tried"},
                             (double[]){250}}}};
    HOLDS(svg_of(&plot), "end\">1.5</text>");
}
