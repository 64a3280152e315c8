/* LPs that move during a run. */
#include "support.h"

#define UNEVEN "ep run --generate attachment:2000:2 --processors 2 --partition block --end 60"

static const char *const scenarios[] = {
    "g.edg --lp-table lps.csv --L 0.3 --processors 4", /* with a dead end */
    "timed.csv --undirected --events 20 --partition start.txt",
};

/* Twelve pairs of LPs, each joined by a short link, in a ring. Most start on one processor. */
static void put_timed_ring(void)
{
    const char *links = "source,target,delay\n";
    const char *start = "lp,processor\n";
    for (int lp = 0; lp < 24; lp++) {
        links = text_of("%sn%d,n%d,%g\n", links, lp, (lp + 1) % 24, lp % 2 ? 1.0 + lp % 3 : 0.1);
        start = text_of("%sn%d,%d\n", start, lp, lp < 18 ? 0 : lp / 2 - 8);
    }
    put_file("timed.csv", links);
    put_file("start.txt", start);
}

TEST_EACH(moves_change_no_event_on_any_number_of_processes, COUNT_OF(scenarios))
{
    put_random_scenario(6, 1, 1, false);
    put_timed_ring();
    const char *command = text_of("ep run %s --end 200 --warmup 0", scenarios[_i]);
    cJSON *fixed = json_of(0, "%s --log fixed.csv", command);
    cJSON *alone = json_of(0, "%s --rebalance 40", command);
    for (int run = 0; run < 3; run++) {
        bool warp = run == 2;
        cJSON *json = json_of(0, "%s --rebalance 40 --np %d %s", command, (run + _i) % 2 ? 4 : 2,
                              warp ? "--sync timewarp" : "--log moved.csv");
        ck_assert_double_gt(number_at(json, "migrations"), 0);
        ck_assert_str_eq(string_at(json, "digest"), string_at(fixed, "digest"));
        CLOSE(number_at(json, "critical_path"), number_at(fixed, "critical_path"), 0);
        CLOSE(number_at(json, "bottleneck_share"), number_at(fixed, "bottleneck_share"), 1e-12);
        if (warp)
            continue;
        ck_assert(strcmp(get_file("moved.csv"), get_file("fixed.csv")) == 0);
        CLOSE(number_at(json, "migrations"), number_at(alone, "migrations"), 0);
        CLOSE(number_at(json, "parallelism_per_window"), number_at(alone, "parallelism_per_window"),
              1e-12);
    }
    ck_assert_str_eq(string_at(alone, "digest"), string_at(fixed, "digest"));
}

TEST_EACH(rebalancing_mends_a_block_partition, 2)
{
    const char *command = _i ? UNEVEN " --sync timewarp" : UNEVEN;
    const char *figure = _i ? "parallelism_mean_load" : "parallelism_per_window";
    cJSON *fixed = json_of(0, "%s", command);
    cJSON *moved = json_of(0, "%s --rebalance 5", command);
    cJSON *dear = json_of(0, "%s --rebalance 5 --migration-cost 1s", command);
    ck_assert_str_eq(string_at(moved, "digest"), string_at(fixed, "digest"));
    ck_assert_double_gt(number_at(moved, figure), 1.15 * number_at(fixed, figure));
    ck_assert_double_le(number_at(moved, figure), number_at(moved, "parallelism_mean_load"));
    CLOSE(number_at(dear, "migrations"), 0, 0);
    CLOSE(number_at(dear, figure), number_at(fixed, figure), 1e-12);
}

TEST(a_run_refuses_what_it_cannot_rebalance)
{
    check_refused("ep run --generate ring:8 --rebalance 5 --sync cmb", 2, "under CMB");
    check_refused("ep run --generate ring:8 --rebalance 5 --sync threads", 2, "under threads");
    check_refused("ep run --generate ring:8 --rebalance auto", 2, "takes a period");
    check_refused("ep run --generate ring:8 --rebalance 1,5", 2, "give one period");
}
