#include "support.h"

static double parallelism_of(const cJSON *batch, const char *name)
{
    for (const cJSON *row = batch->child; row; row = row->next)
        if (strstr(string_at(row, "scenario"), name))
            return number_at(row, "parallelism_per_window");
    return NAN;
}

TEST(the_examples_show_what_they_say)
{
    cJSON *json = json_of(0, "ep batch \"$SOURCE/examples\" --top 0");
    ck_assert_int_eq(cJSON_GetArraySize(json), 8);
    CLOSE(parallelism_of(json, "hub.json"), 3, 0.001);
    CLOSE(parallelism_of(json, "small-lookahead"), 1.225, 0.005);
    ck_assert_double_lt(parallelism_of(json, "scale-free"),
                        parallelism_of(json, "small-world") / 4);
    ck_assert_double_gt(parallelism_of(json, "traffic"), 1000);
}

TEST(a_broken_scenario_leaves_the_others_whole)
{
    shell("mkdir -p d/sub; ep generate ring:3 >d/used.edg; ep generate ring:10 >d/sub/10.edg; ep "
          "generate ring:9 >d/sub/9.edg; ln -s .. d/sub/up;"
          "ep run d/used.edg --end 2000 --log d/log.csv");
    put_file("d/a.json", "{\"L\": -1, \"graph\": \"used.edg\"}");
    put_file("d/b.json", "{\"graph\": \"used.edg\", \"log\": \"log.csv\"}");
    cJSON *json = json_of(2, "ep batch d");
    ck_assert_int_eq(cJSON_GetArraySize(json), 4);
    HOLDS(string_at(json, "0.error"), "a.json");
    ck_assert(number_at(json, "1.agrees") && number_at(json, "2.lps") == 9 &&
              number_at(json, "3.lps") == 10);
    ck_assert_str_eq(shell("ep batch d --csv | cut -d, -f1 | tr -d '\"'").out,
                     "scenario\nd/a.json\nd/b.json\nd/sub/9.edg\nd/sub/10.edg\n");
    json_of(1, "rm d/a.json; ep batch d --events 20");
}

TEST(a_batch_gives_the_same_runs_on_mpi)
{
    shell("ep generate ring:6 >a.edg; ep generate star:6 >b.edg");
    ck_assert_str_eq(shell("ep batch . --verify --end 3000 --csv --np 2").out,
                     text_of("%s", shell("ep batch . --verify --end 3000 --csv").out));
    CLOSE(
        number_at(json_of(0, "ep batch . --verify --end 3000"), "1.observed.parallelism_mean_load"),
        2, 0.01);
}

/* With weights by index, the share of LP k on a complete graph is as k (S - k), for S = 1 + ... +
 * n. */
TEST(bonnets_378_scenarios_are_laid_out)
{
    cJSON *json = json_of(0, "\"$SOURCE/examples/bonnet-378.sh\" d && ep batch d --top 0");
    ck_assert_int_eq(cJSON_GetArraySize(json), 378);
    for (int n = 3; n <= 25; n++) {
        double sum = n * (n + 1) / 2.0;
        CLOSE(number_at(json, text_of("%d.parallelism_mean_load", 2 * (n - 3))), n, 1e-12);
        CLOSE(number_at(json, text_of("%d.parallelism_mean_load", 2 * (n - 3) + 1)),
              sum * (sum - (2 * n + 1) / 3.0) / (n * (sum - n)), 1e-12);
    }
}

TEST(each_dot_file_counts_its_own_lines)
{
    put_file("a.dot", "graph {\n\n a -- ;\n}\n");
    put_file("b.dot", "graph {\n\n\n\n a -- b\n}\n");
    put_file("c.dot", "graph {\n a -- ;\n}\n");
    HOLDS(shell("OMP_NUM_THREADS=1 ep batch a.dot b.dot c.dot --csv").out,
          "c.dot: is not valid DOT (syntax error in line 2");
}
