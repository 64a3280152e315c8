#include "support.h"

static double mean_load(const char *arguments)
{
    return number_at(json_of(0, "ep %s", arguments), "parallelism_mean_load");
}

TEST(an_lp_table_overrides_the_options_for_its_lps)
{
    put_file("lps.csv", "lp,grain,events,pdf\nb,3,,\nc,,0,const:2\n");
    Scenario scenario = scenario_of(
        "a b\nb c\n",
        (ScenarioSpec){.lp_table.text = "lps.csv", .grain.text = "2", .events.text = "4,5,6"});
    ck_assert(scenario.grain[0] == 2 && scenario.grain[1] == 3 && scenario.grain[2] == 2);
    ck_assert_uint_eq(scenario.population, 9);
    ck_assert(scenario.pdfs[scenario.pdf_of[2]].kind == PDF_CONST &&
              scenario.pdfs[scenario.pdf_of[1]].kind == PDF_EXP);
}

/* With restarts from a -> b -> c, the visits are as 1 : 2 : 3. */
TEST(dead_ends_follow_their_rule)
{
    put_file("g.edg", "# directed\na b\nb c\n");
    CLOSE(mean_load("g.edg"), 2, 1e-12);
    CLOSE(mean_load("g.edg --events 1,0,0"), 3, 1e-12);
    CLOSE(mean_load("g.edg --dead-ends self"), 1, 1e-12);
    HOLDS(string_at(json_of(0, "ep g.edg"), "warnings.0"), "'c'");
    check_refused("ep g.edg --dead-ends error", 2, "'c'");
}

TEST(the_largest_component_can_stand_alone)
{
    put_file("g.edg", "a b\nb c\nc a\nc d\nd e\ne d\n");
    CLOSE(mean_load("g.edg"), 2, 1e-12);
    CLOSE(mean_load("g.edg --largest-component"), 3, 1e-12);
}

/* The hub keeps half of its events as before, so only the traffic changes. */
TEST(local_events_stay_on_their_lp)
{
    CLOSE(mean_load("--generate star:5 --local 0.75"), 2, 1e-12);
    CLOSE(number_at(json_of(0, "ep --generate ring:4 --local 0.75 --processors 4"),
                    "remote_fraction"),
          0.25, 1e-12);
}

TEST(a_scenario_is_relative_to_itself_and_yields_to_the_command_line)
{
    shell("mkdir sub; echo 1 2 >sub/g.edg; echo 3 >sub/x.txt");
    put_file("sub/s.json", "{\"graph\": \"g.edg\", \"pdf\": \"empirical:x.txt\", \"lookahead\": 2, "
                           "\"events\": [1, 4], \"end\": 9}");
    cJSON *json = json_of(0, "ep sub/s.json");
    ck_assert(number_at(json, "lookahead") == 2 && number_at(json, "population") == 5);
    CLOSE(number_at(json_of(0, "ep sub/s.json --L 7"), "lookahead"), 7, 0);
}

static const char *const partitions[] = {"0\n1\n1\n1\n", "lp,processor\n3,1\n0,0\n1,1\n2,1\n",
                                         "0 0\n1 1\n2 1\n3 1\n"};

TEST_EACH(a_partition_file_is_read_and_written, COUNT_OF(partitions))
{
    put_file("parts", partitions[_i]);
    CLOSE(mean_load("--generate ring:4 --partition parts --write-partition saved"), 4.0 / 3, 1e-12);
    ck_assert_str_eq(get_file("saved"), "lp,processor\n0,0\n1,1\n2,1\n3,1\n");
}

TEST(an_lp_table_pins_lps_to_processors)
{
    put_file("lps.csv", "lp,processor\n0,1\n");
    CLOSE(mean_load("--generate ring:4 --lp-table lps.csv --processors 2"), 4.0 / 3, 1e-12);
    check_refused("ep --generate ring:4 --lp-table lps.csv", 2, "LP '1'");
}
