#include "support.h"

#include "cli/commands.h"
#include "cli/options/table.h"

static const char *const mistakes[][2] = {
    {"", "an argument is missing"},
    {"verfy g.edg", "neither a command nor a file"},
    {"g.edg g.edg", "one argument too many"},
    {"missing.edg", "missing.edg"},
    {"g.edg --lookahed 1", "did you mean --lookahead"},
    {"g.edg --L", "--L: needs a value"},
    {"g.edg --L 0", "--L: '0' is not allowed"},
    {"g.edg --L -1", "--L: '-1' is not allowed"},
    {"g.edg --L nan", "--L: 'nan' is not allowed"},
    {"g.edg --L 1,5", "is a list"},
    {"g.edg --pdf pareto:0.9:1", "infinite mean"},
    {"g.edg --pdf gauss:1", "--pdf: 'gauss:1'"},
    {"g.edg --events 1,2", "lists 2 values, but the graph has 3"},
    {"g.edg --events 0", "no LP has an initial event"},
    {"g.edg --grain 0", "--grain"},
    {"g.edg --model exact", "refined|bonnet"},
    {"g.edg --model bonnet --offset 2", "--offset"},
    {"g.edg --json --csv", "exclude each other"},
    {"g.edg --np 2", "is not an option of predict"},
    {"g.edg --lp-table lps.csv", "lps.csv:2: the graph has no LP 'z'"},
    {"g.edg --partition metis", "--processors"},
    {"g.edg --partition mettis --processors 2", "neither a partition nor a file"},
    {"g.edg --partition short.part", "no processor for LP 'c'"},
    {"g.edg --html g.edg", "would be overwritten"},
    {"scale g.edg --event-cost 5weeks", "--event-cost"},
    {"run g.edg --end 5 --warmup 6", "warm-up"},
    {"run g.edg --L 1e-9 --end 1e9", "rounding"},
    {"run g.edg --sync cmb --log log.csv", "--sync yawns"},
    {"run measured.json", "would be overwritten"},
    {"verify g.edg --sync timewarp", "YAWNS"},
    {"compare g.edg", "no log"},
    {"hubleaf --lambda 2 --lps 100", "ephold-predict GRAPH"},
    {"hubleaf --lambda 2.5", "--lps"},
    {"generate torus", "torus:WIDTH"},
    {"key.json", "key.json: 'lookahed' is not an option"},
    {"syntax.json", "syntax.json:2:"},
    {"value.json", "value.json: \"L\""},
};

TEST_EACH(a_mistake_gets_one_message_and_status_2, COUNT_OF(mistakes))
{
    put_file("g.edg", "a b\nb c\n");
    put_file("lps.csv", "lp,events\nz,1\n");
    put_file("short.part", "0\n1\n");
    put_file("key.json", "{\"graph\": \"g.edg\", \"lookahed\": 1}");
    put_file("syntax.json", "{\"graph\": \"g.edg\",\n L: 1}");
    put_file("value.json", "{\"graph\": \"g.edg\", \"L\": 0}");
    put_file("measured.json", "{\"graph\": \"g.edg\", \"log\": \"lps.csv\"}");
    check_refused(text_of("ep %s", mistakes[_i][0]), 2, mistakes[_i][1]);
}

TEST(a_failed_write_is_status_4)
{
    check_refused("ep --generate ring:4 >/dev/full", 4, "standard output");
    check_refused("ep --generate ring:4 --states nowhere/states.csv", 4, "nowhere/states.csv");
}

TEST(the_man_page_and_the_help_list_exactly_the_options)
{
    const char *page = shell("sed 's/\\\\-/-/g' \"$SOURCE/man/ephold-predict.1\"").out;
    const char *help = shell("ep --help-all").out;
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name)
            continue;
        const char *name = text_of("--%s", option->alias ? option->alias : option->name);
        HOLDS(help, name);
        HOLDS(page, text_of("%s%s", name, option->value ? text_of(" %s\n", option->value) : "\n"));
    }
    for (size_t i = 0; i < command_count; i++)
        HOLDS(page, text_of("\n.SS %s ", command_table[i].name));
    for (const char *at = page; (at = strstr(at, "\n.TP\n.B --")); at++)
        ck_assert_msg(option_find(text_of("%.*s", (int)strcspn(at + 10, " ,\n"), at + 10)), "%.40s",
                      at);
    HOLDS(page, VERSION);
    ck_assert_str_eq(shell("ep --version").out, "ephold-predict " VERSION "\n");
}

TEST_EACH(a_commands_help_is_short_and_names_each_of_its_options, 14)
{
    ck_assert_uint_eq(command_count, 14);
    const Command *command = &command_table[_i];
    const char *typed =
        text_of("%s%s", command->name, command->bit == FOR_VERIFY_MODEL ? " ." : "");
    const char *help = shell("ep %s --help | tr ',\\n' '  '", typed).out;
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (option->name && option->commands & command->bit)
            HOLDS(help, text_of(" %s%s ", option_dashes(option), option->name));
    for (char *name, *names = text_of("%s", command->common); (name = strsep(&names, "|"));)
        ck_assert_msg(option_find(name)->commands & command->bit, "%s", name);
    ck_assert_int_eq(shell("[ $(ep %s --help | wc -l) -le 50 ]", typed).status, 0);
    ck_assert_str_eq(
        shell("{ ep --help; ep %s --help; ep --help-all; } | awk 'length > 80'", typed).out, "");
}

TEST(the_helps_first_screen_has_both_doors)
{
    const char *help = shell("ep --help | head -n 12").out;
    HOLDS(help, "ephold-predict tune -- ");
    HOLDS(help, "ephold-predict net.edg ");
    HOLDS(shell("ep tune --help").out, "tune [OPTION]... -- COMMAND");
}

TEST(scale_takes_each_word_that_completion_offers)
{
    for (const Option *option = option_table; option < option_table + option_count; option++)
        for (char *word, *words = option->offers ? text_of("%s", option->offers) : NULL;
             (word = strsep(&words, "|"));)
            json_of(0, "ep scale --generate ring:4 --processors 2 --%s %s", option->name, word);
}

TEST(the_promised_keys_are_there)
{
    static const char *const commands[][2] = {
        {"predict", "model lps edges directed lookahead population events_per_window bottleneck "
                    "parallelism_per_window parallelism_mean_load converged warnings per_lp.0.lp "
                    "per_lp.0.events_per_window"},
        {"run --end 99",
         "lps events_per_window bottleneck parallelism_per_window parallelism_mean_load "
         "per_lp.0.events_per_window events windows digest events_per_second"},
        {"verify", "predicted.events_per_window observed.parallelism_per_window "
                   "error_percent.parallelism_mean_load agrees"},
        {"scale", "rows.0.processors rows.0.partition rows.0.parallelism_per_window "
                  "rows.0.remote_fraction rows.0.speedup recommended"},
        {"lvt", "utilisation width"},
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        cJSON *json = json_of(0, "ep %s --generate ring:5", commands[i][0]);
        for (char *key, *keys = text_of("%s", commands[i][1]); (key = strsep(&keys, " "));)
            ck_assert(!cJSON_IsNull(item_at(json, key)));
    }
    ck_assert(cJSON_IsNull(
        item_at(json_of(0, "ep --generate ring:5 --model bonnet"), "parallelism_per_window")));
}

TEST(idle_threads_soon_sleep_unless_the_user_says_otherwise)
{
    const char *shown = "export OMP_DISPLAY_ENV=verbose; ep --version 2>&1 | grep GOMP_SPINCOUNT";
    HOLDS(shell("%s", shown).out, "'1000'");
    HOLDS(shell("export GOMP_SPINCOUNT=7; %s", shown).out, "'7'");
    const char *variables = "printenv HOME PATH PWD GOMP_SPINCOUNT";
    ck_assert_str_eq(shell("ep record -- %s", variables).out, shell("%s", variables).out);
}
