#include "support.h"

#include "base/number.h"
#include "base/output.h"
#include "base/path.h"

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
