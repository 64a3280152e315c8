/* Small inputs with known answers, from the table in the folder `cases` beside EPHOLD_DATA. */
#include "support.h"

#include <unistd.h>

/* The rows that are run, by their arguments. */
static const char *const supported[] = {
    "delays.csv",
    "delays-bare.txt --delay-column 3",
    "delays-comment.txt",
    "delays-units.csv",
    "delays-units.csv --L 10us",
    "shadow.gml --processors 2 --partition best",
    "keydef2.graphml",
    "trace ns2.tr",
    "trace ns3-stop.json",
    "trace omnet-setup.elog",
    "trace omnet-compound.elog --partition omnet-compound.part --warmup 0",
    "trace two-pairs.csv --partition two-pairs.part --warmup 0",
    "trace two-pairs.csv --processors 2 --partition best --warmup 0 --event-cost 1ms",
    "trace omnet-compound.elog --processors 2 --partition best --event-cost 1ms --warmup 0",
    "trace direct-call.elog --warmup 0",
    "trace warped2.json",
    "trace epoch-ns.csv",
    "trace units.csv",
};

typedef struct {
    char *statuses; /* those that are allowed, such as "0,2" */
    char *values;   /* of the JSON, such as "lps=4 lookahead=1e-6s" */
    char *word;     /* that the messages must hold */
} Expected;

static const char *folder(void)
{
    static char path[4096];
    const char *data = getenv("EPHOLD_DATA");
    snprintf(path, sizeof path, "%s/../cases", data ? data : "");
    return data && access(path, R_OK) == 0 ? path : NULL;
}

static Expected expected_of(const char *arguments)
{
    char *table = get_file(text_of("%s/cases.tsv", folder()));
    char *row = strstr(table, text_of("\n%s\t", arguments));
    ck_assert_msg(row, "the table has no row '%s'", arguments);
    row += strlen(arguments) + 2;
    Expected expected;
    expected.statuses = strsep(&row, "\t");
    expected.values = strsep(&row, "\t");
    expected.word = strsep(&row, "\n");
    return expected;
}

static double seconds_in(const char *unit)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"ps", 1e-12}, {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}};
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (strcmp(unit, units[i].name) == 0)
            return units[i].seconds;
    return NAN;
}

/* A value that ends in "s" is in seconds. */
static void check_values(const char *output, char *values)
{
    cJSON *json = cJSON_Parse(output);
    ck_assert_msg(json, "'%.200s' is not JSON", output);
    for (char *pair; (pair = strsep(&values, " "));) {
        const char *key = strsep(&pair, "=");
        char *suffix;
        double value = strtod(pair, &suffix);
        double scale = *suffix == 's' ? seconds_in(string_at(json, "time_unit")) : 1;
        check_close(scale * number_at(json, key), value, 1e-6, key, __FILE__, __LINE__);
    }
    cJSON_Delete(json);
}

TEST_EACH(a_known_case_gives_its_answer, folder() ? COUNT_OF(supported) : 0)
{
    Expected expected = expected_of(supported[_i]);
    Run run = shell("cd \"$EPHOLD_DATA/../cases\" && ep %s --json", supported[_i]);
    ck_assert_msg(strstr(expected.statuses, text_of("%d", run.status)), "%s: status %d: %.900s",
                  supported[_i], run.status, run.err);
    if (*expected.values)
        check_values(run.out, expected.values);
    HOLDS(run.err, expected.word);
}
