/* Whole numbers as pandas, R and spreadsheets spell them, in each kind of file. */
#include "support.h"

#include "base/names_whole.h"

static const char *const spellings[][2] = {
    {"3.0", "3"},    {"1e+05", "100000"}, {"1.20E+05", "120000"},
    {"3,0", "3"},    {"-1.0", "-1"},      {"-0.0", "0"},
    {"0.5e1", "5"},  {"300e-2", "3"},     {"9007199254740993.0", "9007199254740993"},
    {"1.10", NULL},  {"1e-1", NULL},      {"007", NULL},
    {"1,000", NULL}, {"1.", NULL},        {"1e", NULL},
    {"1e99", NULL},  {"1.0.0", NULL},     {"", NULL},
};

TEST_EACH(a_whole_number_has_one_plain_spelling, COUNT_OF(spellings))
{
    NumberText plain;
    ck_assert_pstr_eq(names_spell_whole(spellings[_i][0], &plain) ? plain.text : NULL,
                      spellings[_i][1]);
}

static const struct {
    const char *graph, *names;
} graphs[] = {
    {"1e+05 3\n3.0 100000\n", " 3 100000"},
    {"1.10 1.1\n1.1 1.0\n1.0 1\n", " 1.10 1.1 1.0 1"},
    {"graph [ node [ id 0 label \"1.0\" ] node [ id 1 label \"1\" ] edge [ source 0 target 1 ] ]\n",
     " 1.0 1"},
};

TEST_EACH(a_graph_joins_spellings_only_among_whole_numbers, COUNT_OF(graphs))
{
    Scenario scenario = scenario_of(graphs[_i].graph, (ScenarioSpec){0});
    const char *names = "";
    for (uint32_t lp = 0; lp < scenario.lps; lp++)
        names = text_of("%s %s", names, scenario_name(&scenario, lp));
    ck_assert_str_eq(names, graphs[_i].names);
}

#define HEADER "id,cause,source,target,send_time,receive_time\n"

static const char *const respelt[] = {
    HEADER "99999,,-1.0,3,0,1\n100000,99999.0,3.0,100000,1,2\n7,100000.0,100000.0,3,2,3\n"
           "8,7.0,3.0,-1.0,3,4\n",
    HEADER "99999,NA,NA,3,0,1\n100000,99999,3,100000,1,2\n7,1e+05,1e+05,3,2,3\n",
    HEADER "1000,,,3,0,1\n1e3,1000,3,1.00E+05,1,2\nff,1e3,100000,3,2,3\n",
};

TEST_EACH(a_respelt_trace_gives_the_answer_of_the_plain_one, COUNT_OF(respelt))
{
    const char *command = "ep scale t --topology links --partition part --warmup 0 --json";
    put_file("t", HEADER "1,,,3,0,1\n2,1,3,100000,1,2\n3,2,100000,3,2,3\n");
    put_file("links", "source,target,delay\n3,100000,1\n");
    put_file("part", "lp,processor\n3,0\n100000,1\n");
    Run plain = shell("%s", command);
    put_file("t", respelt[_i]);
    put_file("links", "source,target,delay\n3.0,1e+05,1\n");
    put_file("part", "lp,processor\n3.0,0.0\n1e+05,1.0\n");
    Run run = shell("%s", command);
    ck_assert_msg(run.status == 0, "%s", run.err);
    ck_assert_str_eq(run.out, plain.out);
}

TEST(a_topology_of_text_still_holds_a_trace_of_whole_numbers)
{
    put_file("t", "source,target,send,receive\n1.0,2.0,0,1\n2.0,1.0,1,2\n");
    put_file("links", "source,target,delay\n1.0,2.0,1\n2.0,2.1,1\n");
    ck_assert(number_at(json_of(0, "ep scale t --topology links --processors 2"), "lps") == 3);
    put_file("links", "source,target,delay\n1,2,5\n");
    check_refused("ep scale t --topology links", 2, "t:3: the event that LP '2' sends");
}

TEST(an_lp_table_and_a_profile_may_use_any_spelling)
{
    put_file("lps", "lp,events,grain\n1e+05,7,NA\n3.0,NA,2\n");
    Scenario scenario = scenario_of("3 100000\n", (ScenarioSpec){.lp_table.text = "lps"});
    ck_assert(scenario.events[1] == 7 && scenario.grain[0] == 2);
    put_file("g", "3 100000\n");
    put_file("work", "lp,work\n3.0,1\n1e+05,3\n");
    json_of(0, "ep g --profile work");
    put_file("work", "lp,work\n3.0,1\n3,3\n");
    check_refused("ep g --profile work", 2, "listed twice");
}
