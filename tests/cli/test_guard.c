/* No command loses a file. */
#include "support.h"

#include "cli/commands.h"
#include "cli/options/table.h"
#include "io/path.h"

#include <string.h>

static void put_inputs(void)
{
    put_file("g.edg", "a b\nb c\nc a\n");
    put_file("x.txt", "1\n2\n");
    put_file("y.txt", "1\n3\n");
    put_file("lps.txt", "lp,pdf\na,empirical:y.txt\n");
    put_file("p.txt", "lp,processor\na,0\nb,1\nc,1\n");
    put_file("work.txt", "lp,work\na,1\n");
    put_file("links.txt", "source,target,delay\na,b,1\nb,c,1\nc,a,1\n");
    put_file("s.json", "{\"graph\": \"g.edg\", \"lp-table\": \"lps.txt\", \"pdf\": "
                       "\"empirical:x.txt\", \"partition\": \"p.txt\", \"log\": \"logs/w.txt\"}");
    put_file("t.json", "{\"event_data\": {\"file_name\": \"events.txt\", \"format\": [\"sLP\", "
                       "\"sTS\", \"rLP\", \"rTS\"]}}");
    put_file("events.txt", "a,0,b,1\nb,1,c,2\nc,2,a,3\na,3,b,4\nb,4,c,5\nc,5,a,6\n");
    shell("mkdir graphs; cp g.edg graphs/h.edg");
    ck_assert_int_eq(shell("mkdir logs && ep run g.edg --end 60 --log logs/w.txt").status, 0);
}

#define BY_OPTIONS " --lp-table lps.txt --pdf empirical:x.txt --partition p.txt"
#define OF_A_GRAPH "g.edg lps.txt x.txt y.txt p.txt"

static const struct {
    const char *command, *arguments, *inputs;
} uses[] = {
    {"predict", "g.edg" BY_OPTIONS, OF_A_GRAPH},
    {"predict", "s.json", "s.json logs/w.txt " OF_A_GRAPH},
    {"predict", "--graph g.edg", "g.edg"},
    {"predict", "- <g.edg", "g.edg"},
    {"scale", "g.edg" BY_OPTIONS ",block", OF_A_GRAPH},
    {"scale", "g.edg --profile work.txt", "g.edg work.txt"},
    {"scale", "t.json --topology links.txt", "t.json events.txt links.txt"},
    {"trace", "t.json --topology links.txt --partition p.txt", "t.json events.txt links.txt p.txt"},
    {"run", "g.edg --end 9" BY_OPTIONS, OF_A_GRAPH},
    {"run", "s.json --end 9", "s.json " OF_A_GRAPH},
    {"run", "- --np 2 --end 9 <g.edg", "g.edg"},
    {"verify", "s.json --end 9", "s.json " OF_A_GRAPH},
    {"compare", "g.edg logs" BY_OPTIONS, "logs/w.txt " OF_A_GRAPH},
    {"compare", "s.json", "s.json logs/w.txt " OF_A_GRAPH},
    {"batch", "s.json", "s.json logs/w.txt " OF_A_GRAPH},
    {"batch", "graphs", "graphs/h.edg"},
    {"hubleaf", "s.json", "s.json " OF_A_GRAPH},
    {"lvt", "g.edg", "g.edg"},
};

static CommandBit bit_of(const char *name)
{
    const Command *command = command_table;
    while (strcmp(command->name, name) != 0)
        command++;
    return command->bit;
}

static const char *state_of_files(void)
{
    return shell("find . -type f ! -name '.*' | sort | xargs cksum").out;
}

/* By its own name, by a symbolic link and by a hard one, in turn. */
static const char *name_for(const Option *option, const char *input, int turn)
{
    if (option == option_find("write-scenario")) {
        shell("mkdir -p d; ln -sf ../%s d/graph.csv", input);
        return "d";
    }
    if (turn % 3)
        shell("rm -f .link; ln %s %s .link", turn % 3 == 1 ? "-s" : "", input);
    return turn % 3 ? ".link" : text_of("logs/../%s", input);
}

TEST_EACH(no_output_replaces_any_input, COUNT_OF(uses))
{
    put_inputs();
    const char *before = state_of_files();
    CommandBit bit = bit_of(uses[_i].command);
    int tries = 0;
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->writes || !(option->commands & bit) ||
            (bit == FOR_COMPARE && option == option_find("log")))
            continue;
        char *inputs = text_of("%s", uses[_i].inputs);
        for (const char *input; (input = strsep(&inputs, " "));)
            check_refused(text_of("ep %s %s --%s %s", uses[_i].command, uses[_i].arguments,
                                  option->name, name_for(option, input, tries++)),
                          2, "is an input, and would be overwritten");
    }
    ck_assert_int_ge(tries, 2);
    ck_assert_str_eq(state_of_files(), before);
}

TEST(every_option_that_takes_a_path_is_known_to_read_or_to_write)
{
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (option->takes == TAKES_PATH)
            ck_assert_msg(option->writes != words_among(option->name, "graph|topology|profile"),
                          "--%s", option->name);
}

TEST(two_options_cannot_name_one_file)
{
    static const char *const commands[] = {
        "g.edg --html a -o ./a",
        "g.edg --html logs/a --states link/a",
        "g.edg --html - -o /dev/stdout",
        "run s.json --trace logs/w.txt",
        "trace t.json --write-scenario new --html new",
        "trace t.json --write-scenario new/ -o new/../new/scenario.json",
        "trace t.json --write-scenario new -o new/increments-0.samples"};
    put_inputs();
    shell("ln -s logs link");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        check_refused(text_of("ep %s", commands[i]), 2, "both name");
    ck_assert_int_eq(shell("ep g.edg --html /dev/null -o /dev/null").status, 0);
}

/* The input is broken, so the message shows which was looked at first. */
TEST(an_output_that_cannot_be_written_is_found_before_the_work)
{
    put_file("bad.edg", "a b -1\n");
    shell("mkdir folder");
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        const Command *command = command_table;
        if (!option->writes)
            continue;
        while (!(command->bit & option->commands))
            command++;
        const char *start = text_of("ep %s bad.edg --%s", command->name, option->name);
        check_refused(text_of("%s bad.edg/x", start), 4, "Not a directory");
        check_refused(text_of("%s %0300d", start, 0), 4, "too long");
        if (option == option_find("write-scenario"))
            continue;
        check_refused(text_of("%s missing/x", start), 4, "missing/x: cannot be written");
        check_refused(text_of("%s folder", start), 4, "Is a directory");
    }
    ck_assert_str_eq(shell("ls . folder").out, ".:\nbad.edg\nfolder\n\nfolder:\n");
}

TEST(a_report_may_go_into_the_directory_of_a_new_scenario)
{
    put_inputs();
    ck_assert_int_ne(shell("ep trace t.json --write-scenario a/b --html a/b/r -o a/r").status, 4);
    ck_assert(path_is_file("a/b/r") && path_is_file("a/r"));
}

TEST(a_batch_may_replace_its_own_report)
{
    static const char *const reports[] = {"-o graphs/r.txt", "--csv -o graphs/r.csv",
                                          "--json -o graphs/r.json"};
    put_inputs();
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        Run run = shell("ep batch graphs %s && ep batch graphs %s && rm graphs/r.*", reports[i],
                        reports[i]);
        ck_assert_msg(run.status == 0 && !*run.err, "%s: %s", reports[i], run.err);
    }
}

TEST(a_log_that_only_a_scenario_names_is_kept)
{
    put_inputs();
    const char *measured = get_file("logs/w.txt");
    HOLDS(string_at(json_of(0, "ep run s.json --end 9"), "warnings.0"), "logs/w.txt.~1~");
    ck_assert_str_eq(shell("ep run s.json --end 9").err, ""); /* the same bytes again */
    HOLDS(shell("ep run s.json --end 20").err, "logs/w.txt.~2~");
    ck_assert_str_eq(shell("ep run s.json --end 30 --log logs/w.txt").err, "");
    ck_assert_str_eq(shell("ls logs").out, "w.txt\nw.txt.~1~\nw.txt.~2~\n");
    ck_assert_str_eq(get_file("logs/w.txt.~1~"), measured);
}

TEST(an_edited_scenario_is_kept_whole)
{
    put_inputs();
    shell("ep trace t.json --write-scenario d; ep trace t.json --write-scenario d");
    ck_assert(path_is_file("d/lps.csv") && !strchr(shell("ls d").out, '~'));
    put_file("d/lps.csv", "edited");
    HOLDS(shell("ep trace t.json --write-scenario d").err, "d/scenario.json.~1~");
    ck_assert_str_eq(get_file("d/lps.csv.~1~"), "edited");
    ck_assert_str_eq(get_file("d/graph.csv.~1~"), get_file("d/graph.csv"));
    ck_assert_int_eq(shell("ep d/scenario.json").status, 0);
}

TEST(a_scenario_that_cannot_be_saved_leaves_the_old_one)
{
    put_inputs();
    shell("ep trace t.json --write-scenario d; echo edited >d/graph.csv");
    const char *before = state_of_files();
    ck_assert_int_eq(shell("ulimit -f 0; ep trace t.json --write-scenario d").status, 4);
    ck_assert_str_eq(state_of_files(), before);
}
