/* How the command line, a scenario file and the option table combine. */
#include "support.h"

TEST(the_command_line_wins_and_the_scenario_is_still_checked)
{
    put_file("g.edg", "0 1\n1 2\n");
    put_file("s.json", "{\"graph\": \"g.edg\", \"L\": 3, \"csv\": true, \"directed\": true}");
    cJSON *json = json_of(0, "ep s.json --L 2 --undirected");
    CLOSE(number_at(json, "lookahead"), 2, 0);
    CLOSE(number_at(json, "directed"), 0, 0);
    HOLDS(shell("ep s.json --json=false").out, "lp,events_per_window");
    put_file("s.json", "{\"graph\": \"g.edg\", \"seed\": -1}");
    check_refused("ep s.json --seed 2", 2, "\"seed\"");
}

TEST(not_directed_means_undirected)
{
    put_file("g.edg", "0 1\n1 0\n1 2\n");
    put_file("s.json", "{\"graph\": \"g.edg\", \"directed\": false}");
    CLOSE(number_at(json_of(0, "ep s.json"), "edges"), 4, 0);
}

TEST(a_format_answers_to_its_other_names)
{
    put_file("g", "0 1\n1 2\n");
    HOLDS(string_at(json_of(0, "ep g --format SNAP"), "read_as"), "edge list");
    check_refused("ep g --model snap", 2, "is not a choice");
}

TEST(a_trace_gives_no_advice_on_its_fitted_graph)
{
    put_file("t.csv", "source,target,send,receive\na,b,0,1\na,b,1,2\na,b,2,3\na,b,3,4\n");
    Run run = shell("ep trace t.csv --warmup 0");
    ck_assert_int_le(run.status, 1);
    ck_assert_str_eq(run.err, "");
}
