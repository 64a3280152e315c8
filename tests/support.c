#include "support.h"

#include "graph/generate.h"
#include "scenario/build.h"

#include <ftw.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

Pool pool;
Diag diag;
static char directory[256];

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    return remove(path);
}

void test_begin(void)
{
    snprintf(directory, sizeof directory, "%s/ephold-test-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    ck_assert(mkdtemp(directory) && chdir(directory) == 0);
}

void test_end(void)
{
    pool_free(&pool);
    nftw(directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void check_close(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance * fabs(expected)))
        ck_abort_msg("%s:%d: %s is %.12g, not %.12g within %g", file, line, what, actual, expected,
                     tolerance);
}

/* Prose is wrapped, so a space in `part` also stands for a line break and its indent. */
static bool starts_wrapped(const char *text, const char *part)
{
    for (; *part; part++)
        if (*text == *part)
            text++;
        else if (*text == '\n' && *part == ' ')
            text += 1 + strspn(text + 1, " ");
        else
            return false;
    return true;
}

void check_holds(const char *text, const char *part, const char *file, int line)
{
    const char *at = text;
    while (*at && !starts_wrapped(at, part))
        at++;
    ck_assert_msg(starts_wrapped(at, part), "%s:%d: '%s' is not in '%.1500s'", file, line, part,
                  text);
}

static char *format_list(const char *format, va_list args)
{
    char *text;
    ck_assert_int_ge(vasprintf(&text, format, args), 0);
    OK(pool_defer(&pool, free, text));
    return text;
}

#define FORMAT_ARGUMENTS(text, format)                                                             \
    va_list args;                                                                                  \
    va_start(args, format);                                                                        \
    (text) = format_list(format, args);                                                            \
    va_end(args)

char *text_of(const char *format, ...)
{
    char *text;
    FORMAT_ARGUMENTS(text, format);
    return text;
}

void put_bytes(const char *path, const void *bytes, size_t count)
{
    FILE *file = fopen(path, "w");
    if (!file || fwrite(bytes, 1, count, file) != count || fclose(file) != 0)
        ck_abort_msg("cannot write %s", path);
}

void put_file(const char *path, const char *text)
{
    put_bytes(path, text, strlen(text));
}

char *get_file(const char *path)
{
    FILE *file = fopen(path, "r");
    ck_assert_msg(file, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    char *text = pool_alloc(&pool, size + 1, 1);
    rewind(file);
    ck_assert_uint_eq(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

Run shell(const char *format, ...)
{
    char *command;
    FORMAT_ARGUMENTS(command, format);
    /* Open MPI does not free all that it allocates. */
    bool mpi =
        strstr(command, "--np") || strstr(command, "mpirun") || strstr(command, "--calibrate");
    int ending =
        system(text_of("ep() { \"$EPHOLD_PROGRAM\" \"$@\"; }; %s (%s\n) >.out 2>.err </dev/null",
                       mpi ? "export LSAN_OPTIONS=detect_leaks=0;" : "", command));
    return (Run){WIFEXITED(ending) ? WEXITSTATUS(ending) : -1, get_file(".out"), get_file(".err")};
}

static void delete_json(void *json)
{
    cJSON_Delete(json);
}

cJSON *json_of(int status, const char *format, ...)
{
    char *command;
    FORMAT_ARGUMENTS(command, format);
    Run run = shell("%s --json", command);
    cJSON *json = cJSON_ParseWithOpts(run.out, NULL, true);
    ck_assert_msg(run.status == status && json, "%.300s: status %d: %.900s %.900s", command,
                  run.status, run.err, run.out);
    OK(pool_defer(&pool, delete_json, json));
    return json;
}

cJSON *item_at(const cJSON *json, const char *path)
{
    cJSON *item = (cJSON *)json;
    char *rest = text_of("%s", path);
    for (char *key; item && (key = strsep(&rest, "."));)
        item = cJSON_IsArray(item) ? cJSON_GetArrayItem(item, (int)strtol(key, NULL, 10))
                                   : cJSON_GetObjectItemCaseSensitive(item, key);
    ck_assert_msg(item, "the JSON has no %s", path);
    return item;
}

double number_at(const cJSON *json, const char *path)
{
    const cJSON *item = item_at(json, path);
    return cJSON_IsBool(item) ? cJSON_IsTrue(item) : cJSON_GetNumberValue(item);
}

const char *string_at(const cJSON *json, const char *path)
{
    ck_assert_msg(cJSON_IsString(item_at(json, path)), "%s is not a string", path);
    return item_at(json, path)->valuestring;
}

void check_refused(const char *command, int status, const char *part)
{
    Run run = shell("%s", command);
    ck_assert_msg(run.status == status && !*run.out && strstr(run.err, part) &&
                      strchr(run.err, '\n') == run.err + strlen(run.err) - 1,
                  "%.300s: wanted status %d and one line with '%s'; got %d and '%.900s'", command,
                  status, part, run.status, run.err);
}

Scenario scenario_of(const char *graph, ScenarioSpec spec)
{
    Scenario scenario;
    Network network;
    Text text;
    spec.lookahead = spec.lookahead > 0 ? spec.lookahead : 1;
    if (strchr(graph, '\n')) {
        put_file("graph", graph);
        OK(text_open(&pool, "graph", &diag, &text));
        OK(scenario_read(&pool, &text, &spec, &scenario));
    } else {
        OK(graph_generate(&pool, graph, spec.read.directed, spec.seed, &diag, &network));
        OK(scenario_build(&pool, &network, &spec, &diag, &scenario));
    }
    return scenario;
}

Prediction prediction_of(const Scenario *scenario, PredictSpec spec)
{
    Prediction prediction;
    spec.offset = NAN;
    spec.tolerance = spec.tolerance > 0 ? spec.tolerance : 1e-5;
    OK(predict(&pool, scenario, &spec, NULL, &diag, &prediction));
    return prediction;
}

static const char *random_pdf(Random *random, double unit)
{
    double scale = unit * (0.2 + 2 * random_uniform(random));
    double shape = 0.5 + 2 * random_uniform(random);
    switch (random_below(random, 6)) {
    case 0:
        return text_of("exp:mean=%.17g", scale);
    case 1:
        return text_of("uniform:0:%.17g", scale);
    case 2:
        return text_of("gamma:%g:%.17g", shape, scale);
    case 3:
        return text_of("weibull:%g:%.17g", shape, scale);
    case 4:
        return text_of("lognormal:%.17g:%g", log(scale), shape / 2);
    default:
        return text_of("pareto:%g:%.17g", shape + 2, scale);
    }
}

void put_random_scenario(uint64_t seed, double unit, double weight_scale, bool renamed)
{
    Random random = random_stream(seed, 0);
    uint32_t lps = 3 + random_below(&random, 10);
    const char *edges = "# directed\n";
    const char *table = "lp,pdf,events,grain\n";
    for (uint32_t lp = 0; lp < lps; lp++) {
        int name = renamed ? 100 - 7 * (int)lp : (int)lp;
        uint32_t degree = lp + 1 < lps || seed % 3 ? 3 : 0;
        for (uint32_t i = 0; i < degree; i++) {
            int target = (int)(i ? random_below(&random, lps) : (lp + 1) % lps);
            edges = text_of("%s%d %d %.17g\n", edges, name, renamed ? 100 - 7 * target : target,
                            weight_scale * (0.1 + random_uniform(&random)));
        }
        const char *pdf = random_pdf(&random, unit);
        uint32_t events = 1 + random_below(&random, seed % 2 ? 3 : 30);
        table =
            text_of("%s%d,%s,%u,%g\n", table, name, pdf, events, 1 + 4 * random_uniform(&random));
    }
    put_file("g.edg", edges);
    put_file("lps.csv", table);
}

Scenario scenario_with_links(const Link *links, size_t count, ScenarioSpec spec,
                             const uint32_t *processor)
{
    Network network = {.reading = "links", .links.timed = true};
    EdgeList edges = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        Link link = links[i / 2];
        if (i % 2)
            link = (Link){link.target, link.source, link.delay, link.tied};
        while (network.names.count <= link.source)
            OK(names_append_number(&pool, &network.names, network.names.count));
        OK(edges_add(&pool, &edges, link.source, link.target, 1));
        OK(links_add(&pool, &network.links, link));
    }
    links_tidy(&network.links);
    OK(graph_from_edges(&pool, network.names.count, &edges, &network.graph));
    Scenario scenario;
    spec.lookahead = 1;
    OK(scenario_build(&pool, &network, &spec, &diag, &scenario));
    Mapping mapping = {.processors = processor ? 0 : scenario.lps, .name = "given"};
    mapping.processor = processor ? pool_alloc(&pool, scenario.lps, sizeof *processor) : NULL;
    for (uint32_t lp = 0; processor && lp < scenario.lps; lp++) {
        mapping.processor[lp] = processor[lp];
        mapping.processors =
            processor[lp] < mapping.processors ? mapping.processors : processor[lp] + 1;
    }
    scenario_map(&scenario, &mapping);
    return scenario;
}
