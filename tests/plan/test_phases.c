/* Loads that move, against partitions that are made by hand. */
#include "support.h"

/* In each of 160 windows, 128 events fall on a ring of 256 LPs, or on a torus of 16 by 16. Each
 * goes to a neighbour. The expressions are awk's, of the window w and of r(n), which draws below n.
 */
static const struct {
    const char *source, *target, *by_hand;
    double phases; /* 0 where the load glides */
} patterns[] = {
    {"int(w / 20) * 32 + r(32)", "(s + 255 + 2 * r(2)) % 256", "int(lp / 8) % 4", 8},
    {"int(w / 10) % 2 * 128 + r(128)", "(s + 255 + 2 * r(2)) % 256", "int(lp / 32) % 4", 2},
    {"(int(w * 1.6) + r(32)) % 256", "(s + 255 + 2 * r(2)) % 256", "int(lp / 8) % 4", 0},
    {"(int(w / 80) * 8 + r(8)) * 16 + int(w / 40) % 2 * 8 + r(8)",
     "r(2) ? (s + 240 + 32 * r(2)) % 256 : s - s % 16 + (s + 15 + 2 * r(2)) % 16",
     "int(lp % 8 / 4) + 2 * int(lp / 64 % 2)", 4},
    {"r(256)", "(s + 255 + 2 * r(2)) % 256", "int(lp / 64)", 1}};

static const char scale[] =
    "ep scale t.csv --processors 4 --event-cost 10us --message-cost 30us --warmup 0";

static void put_trace(const char *source, const char *target)
{
    shell(
        "awk 'function r(n) {x = x * 16807 %% 2147483647; return int(x / 2147483647 * n)}"
        " BEGIN {x = 1; print \"source,target,send_time,receive_time\"; for (w = 0; w < 160; w++)"
        " for (i = 0; i < 128; i++) {s = %s; t = %s; print s \",\" t \",\" w \",\" w + 1}}' >t.csv",
        source, target);
}

TEST_EACH(the_plan_is_as_good_as_stripes_by_hand, COUNT_OF(patterns))
{
    put_trace(patterns[_i].source, patterns[_i].target);
    shell("awk 'BEGIN {print \"lp,processor\"; for (lp = 0; lp < 256; lp++) print lp \",\" %s}' "
          ">hand.csv",
          patterns[_i].by_hand);
    cJSON *json = json_of(0, "%s --partition best,hand.csv", scale);
    ck_assert_double_ge(number_at(json, "rows.0.speedup"),
                        0.995 * number_at(json, "rows.1.speedup"));
    int found = cJSON_GetArraySize(cJSON_GetObjectItem(json, "phases"));
    if (patterns[_i].phases > 0)
        ck_assert_int_eq(found ? found : 1, (int)patterns[_i].phases);
}

/* In the first half one LP has all the work, and in the second four have, with no messages. */
TEST(each_phase_has_its_own_loss)
{
    put_trace("w < 80 ? 0 : 1 + i % 4", "s");
    cJSON *json = json_of(0, "%s --L 1 --window-cost 0 --partition best", scale);
    CLOSE(number_at(json, "recommended.speedup"), 1.6, 0.01);
    CLOSE(number_at(json, "phases.0.speedup"), 1, 0.01);
    CLOSE(number_at(json, "phases.0.loss"), 0.6, 0.01);
    CLOSE(number_at(json, "phases.1.speedup"), 4, 0.01);
    CLOSE(number_at(json, "phases.1.start"), 81, 0.02);
    ck_assert_str_eq(string_at(json, "phases.0.busiest_lp"), "0");
}
