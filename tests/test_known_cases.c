/* Small inputs with known answers, from the folders `cases` and `new-cases` beside EPHOLD_DATA, and
 * the public topologies in it. */
#include "support.h"

#include <unistd.h>

#define CASES "../cases/cases.tsv"
#define NEW_CASES "../new-cases/cases.tsv"
#define TOPOLOGIES "topologies/expected.tsv"

/* The path of a table below EPHOLD_DATA, if it is there. */
static const char *table_path(const char *table)
{
    static char path[4096];
    const char *data = getenv("EPHOLD_DATA");
    snprintf(path, sizeof path, "%s/%s", data ? data : "", table);
    return data && access(path, R_OK) == 0 ? path : NULL;
}

/* Without the header. This runs before any test has its pool. */
static int count_rows(const char *table)
{
    FILE *file = table_path(table) ? fopen(table_path(table), "r") : NULL;
    if (!file)
        return 0;
    int lines = 0;
    for (int c; (c = getc(file)) != EOF;)
        lines += c == '\n';
    fclose(file);
    return lines ? lines - 1 : 0;
}

static void read_row(const char *table, int index, char **field, size_t count)
{
    char *rest = get_file(table_path(table));
    char *row = NULL;
    for (int i = 0; i <= index + 1; i++)
        row = strsep(&rest, "\n");
    for (size_t i = 0; i < count; i++)
        field[i] = row ? strsep(&row, "\t") : "";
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

/* The statuses are like "0,2", and the values like "lps=4 lookahead=1e-6s". */
static void check_case(const char *table, int index)
{
    enum { ARGUMENTS, STATUSES, VALUES, WORD, FIELDS };
    char *row[FIELDS];
    read_row(table, index, row, FIELDS);
    Run run = shell("cd \"$EPHOLD_DATA/$(dirname %s)\" && ep %s --json", table, row[ARGUMENTS]);
    ck_assert_msg(strstr(row[STATUSES], text_of("%d", run.status)), "%s: status %d: %.900s",
                  row[ARGUMENTS], run.status, run.err);
    if (*row[VALUES])
        check_values(run.out, row[VALUES]);
    HOLDS(run.err, row[WORD]);
}

TEST_EACH(a_known_case_gives_its_answer, count_rows(CASES))
{
    check_case(CASES, _i);
}

TEST_EACH(a_newer_case_gives_its_answer, count_rows(NEW_CASES))
{
    check_case(NEW_CASES, _i);
}

TEST_EACH(a_public_topology_gives_its_answer, count_rows(TOPOLOGIES))
{
    enum { NAME, OPTIONS, LPS, LOOKAHEAD, MEAN_LOAD, REFUSED_AS, FIELDS };
    char *row[FIELDS];
    read_row(TOPOLOGIES, _i, row, FIELDS);
    const char *command = text_of("ep \"$EPHOLD_DATA/topologies/%s\" %s --weights uniform --top 0",
                                  row[NAME], row[OPTIONS]);
    if (*row[REFUSED_AS]) {
        check_refused(command, 2, row[REFUSED_AS]);
        return;
    }
    Run run = shell("%s --json", command);
    ck_assert_msg(run.status == 0, "%s: status %d: %.900s", row[NAME], run.status, run.err);
    check_values(run.out, text_of("lps=%s", row[LPS]));
    if (*row[LOOKAHEAD])
        check_values(run.out, text_of("lookahead=%s", row[LOOKAHEAD]));
    if (*row[MEAN_LOAD])
        check_values(shell("%s --L 1 --json", command).out,
                     text_of("parallelism_mean_load=%s", row[MEAN_LOAD]));
}
