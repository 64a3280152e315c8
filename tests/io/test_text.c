#include "support.h"

#include "base/number.h"
#include "cli/options/scenario_file.h"
#include "io/output.h"
#include "io/path.h"

static const char *const savers[] = {
    "cat",
    "{ printf '\\357\\273\\277'; cat; }",
    "iconv -f UTF-8 -t UTF-16",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t LATIN1",
    "sed 's/$/\\r/'",
    "sed 's/$/\\r\\r/'",
    "tr '\\n' '\\r'",
    "head -c -1",
    "gzip",
    "zstd",
    "pzstd -q",
    "sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16 | gzip",
};

/* The file spans several blocks, so characters and line ends fall across their edges. */
TEST_EACH(every_way_of_saving_gives_the_same_lines, COUNT_OF(savers))
{
    ck_assert_int_eq(shell("seq 40000 | sed 's/^/Z\xc3\xbcrich /' | %s >saved", savers[_i]).status,
                     0);
    Text text;
    OK(text_open(&pool, "saved", &diag, &text));
    int lines = 0;
    for (char *line; text_line(&text, &line) == STATUS_OK && line;) {
        char expected[32];
        snprintf(expected, sizeof expected, "Z\xc3\xbcrich %d", ++lines);
        if (strcmp(line, expected) != 0)
            ck_abort_msg("'%s' is not '%s'", line, expected);
    }
    ck_assert_int_eq(lines, 40000);
}

static const char *const code_pages[][2] = {
    {"windows-1251", "Москва"}, {"cp932", "東京ｿ表"},     {"gbk", "北京"},
    {"iso-2022-jp", "東京"},    {"windows-1255", "חיפה"}, {"utf-16le", "東京東京東京東京"},
};

/* The first block is ASCII, and a file in UTF-8 is read as such in spite of the option. */
TEST_EACH(a_code_page_is_read_by_its_name, 2 * COUNT_OF(code_pages))
{
    const char *const *page = code_pages[_i / 2];
    shell(
        "{ seq 30000; yes %s | head -30000; printf %s; } >plain; iconv -f UTF-8 -t %s plain >saved",
        page[1], page[1], _i % 2 ? "UTF-8" : page[0]);
    Text text;
    char *all;
    OK(text_open_in(&pool, "saved", page[0], &diag, &text));
    OK(text_rest(&text, &all));
    ck_assert(strcmp(all, get_file("plain")) == 0);
    ck_assert_uint_eq(diag.warning_count, 0);
}

TEST(a_code_page_is_guessed_aloud_or_declared)
{
    put_file("g.edg", "\xc4\xe0 b\n");
    HOLDS(shell("ep g.edg").err, "Windows-1252, with characters such as 'Ä'");
    check_refused("ep g.edg --encoding klingon", 2, "iconv -l");
    check_refused("ep g.edg --encoding utf-8", 2, "g.edg:1:");
    put_file("g.xml", "<?xml version='1.0' encoding='windows-1251'?><graphml><graph>"
                      "<node id='\xc4\xe0'/></graph></graphml>");
    Run run = shell("ep g.xml --json");
    HOLDS(run.out, "Да");
    ck_assert(!strstr(run.err, "1252"));
}

TEST(the_encoding_holds_for_every_file)
{
    put_file("g.edg", "Да b\n");
    put_file("lps.csv", "lp,grain\n\xc4\xe0,2\n");
    put_file("g.part", "lp,processor\n\xc4\xe0,0\nb,1\n");
    put_file("t.csv",
             "source,target,send,receive\nb,\xc4\xe0,0,1\n\xc4\xe0,b,1,2\nb,\xc4\xe0,2,3\n");
    put_file("s.json",
             "{\"graph\": \"g.edg\", \"encoding\": \"cp1251\", \"lp-table\": \"lps.csv\"}");
    ck_assert_int_eq(shell("ep s.json --partition g.part").status, 0);
    Run run = shell("ep trace t.csv --topology g.edg --partition g.part --encoding cp1251");
    ck_assert_msg(run.status <= 1 && !strstr(run.err, "1252"), "%s", run.err);
}

TEST(zstd_is_read_whole_or_refused)
{
    shell("{ seq 50000 | sed 's/$/ 0/' | zstd; echo a b | zstd; } >g.edg.zst");
    CLOSE(number_at(json_of(0, "ep g.edg.zst --top 0"), "lps"), 50003, 0);
    check_refused("head -c -3 g.edg.zst | ep -", 2, "cut short");
    check_refused("{ cat g.edg.zst; echo b c; } | ep -", 2, "followed by other bytes");
    check_refused("head -c 100000000 /dev/zero | tr '\\0' '\\n' | zstd >bomb; ep bomb", 2,
                  "inflates past");
}

TEST(what_follows_gzip_data_is_read_or_reported)
{
    Run run = shell("{ echo a b | gzip; echo b c | gzip; head -c 70000 /dev/zero; } | ep - --json");
    HOLDS(run.out, "\"c\"");
    ck_assert(!strstr(run.err, "gzip"));
    HOLDS(shell("{ echo a b | gzip; echo b c; } | ep -").err, "gzip data ends at byte 24");
}

TEST(quoted_fields_span_lines_and_blocks)
{
    shell("seq 30000 | sed 's/.*/&,\"x\\n,y\",z/' >t.csv");
    Table *table;
    OK(table_open_path(&pool, "t.csv", (Dialect){0}, &diag, &table));
    int rows = 0;
    while (table_next(table) == STATUS_OK && table->row.count == 3)
        rows += strcmp(table->row.field[1], "x\n,y") == 0;
    ck_assert_int_eq(rows, 30000);
    ck_assert_uint_eq(table->text->line, 60000);
}

TEST(a_long_seed_means_the_same_in_a_scenario)
{
    put_file("s.json", "{\"comment\": \"\\\" 1234567890123456789\", \"seed\": 9007199254740993}");
    Text text;
    Options options = options_default();
    OK(text_open(&pool, "s.json", &diag, &text));
    OK(scenario_file_apply(&pool, &text, &options));
    ck_assert_uint_eq(options.scenario.seed, (1ULL << 53) + 1);
}

TEST(damaged_and_outsized_files_are_refused)
{
    check_refused("seq 50000 | sed 's/$/ 0/' | gzip | head -c 30000 >cut.gz; ep cut.gz", 2,
                  "cut.gz");
    check_refused("head -c 70000000 /dev/zero | tr '\\0' a | ep -", 2, "limit");
    check_refused("head -c 100000000 /dev/zero | tr '\\0' '\\n' | gzip -9 >bomb.gz; ep bomb.gz", 2,
                  "limit");
    check_refused("{ seq 100 | sed 's/$/ 0/'; printf '1 \\0 2\\n'; } | ep -", 2, ":101:");
    check_refused("ep .", 2, "directory");
}

TEST(numbers_read_as_strtod_reads_them)
{
    Random random = 1;
    for (int i = 0; i < 100000; i++) {
        char text[64];
        double value;
        snprintf(text, sizeof text, "%.*f", (int)random_below(&random, 18),
                 exp(30 * random_uniform(&random) - 10));
        if (!number_parse(text, &value) || value != strtod(text, NULL) ||
            strtod(number_exact(value).text, NULL) != value)
            ck_abort_msg("%s", text);
    }
    ck_assert(!number_parse("1x", &(double){0}) && !number_parse("", &(double){0}) &&
              !number_parse("0x10", &(double){0}));
}

TEST(durations_need_a_known_unit)
{
    double seconds;
    OK(number_parse_duration("2.5us", &seconds, &diag));
    CLOSE(seconds, 2.5e-6, 1e-15);
    ck_assert(number_parse_duration("5", &seconds, &diag) == STATUS_INPUT);
    ck_assert(number_parse_duration("5 weeks", &seconds, &diag) == STATUS_INPUT);
    HOLDS(diag.message, "ms");
}

TEST(an_output_appears_whole_or_not_at_all)
{
    put_file("kept", "old");
    for (int commit = 0; commit < 2; commit++) {
        SCRATCH(scratch);
        Output *output;
        OK(output_open(&scratch, "kept", &diag, &output));
        fputs("new", output->file);
        fflush(output->file);
        ck_assert_str_eq(get_file("kept"), "old");
        if (commit)
            OK(output_commit(output));
    }
    ck_assert_str_eq(get_file("kept"), "new");
    ck_assert_str_eq(shell("ls").out, "kept\n");
}
