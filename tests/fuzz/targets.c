#include "fuzz/targets.h"

#include "cli/options/arguments.h"
#include "cli/options/number_list.h"
#include "cli/options/scenario_file.h"
#include "cli/options/table.h"
#include "formats/read.h"
#include "graph/generate.h"
#include "io/directory.h"
#include "measure/log.h"
#include "scenario/build.h"
#include "scenario/mapping.h"
#include "study/input/graph.h"
#include "study/input/trace.h"
#include "trace/fit.h"
#include "trace/implied_causes.h"
#include "trace/replay.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LP_TABLE = 'k',
    PARTITION,
    SAMPLES,
    LOG,
    TRACE,
    SCENARIO,
    VALUE,
    COMMAND_LINE,
    PROFILE,
    RECORDING
};

static void require(bool holds)
{
    if (!holds)
        abort();
}

static ReadSpec settled_by(uint8_t choice)
{
    return (ReadSpec){.weight_column = choice == 'w'   ? "w"
                                       : choice == '4' ? "4"
                                                       : NULL,
                      .delay_column = choice == 'd'   ? "d"
                                      : choice == '3' ? "3"
                                                      : NULL,
                      .directed = choice == '>',
                      .undirected = choice == '-',
                      .ignore_weights = choice == 'u',
                      .ignore_delays = choice == 'L'};
}

static Status read_graph(Pool *pool, Text *text, Format format, uint8_t choice)
{
    Scenario scenario;
    ScenarioSpec spec = {.read = settled_by(choice), .lookahead = choice == 'L'};
    spec.read.format = format;
    Network network = {0};
    TRY(graph_read(pool, text, &spec.read, &network));
    const Graph *graph = &network.graph;
    require(graph->lps > 0 && graph->lps == network.names.count);
    for (size_t e = 0; e < graph->first[graph->lps]; e++)
        require(graph->target[e] < graph->lps);
    return graph->lps > 100 ? STATUS_OK
                            : scenario_build(pool, &network, &spec, text->diag, &scenario);
}

static bool same_items(const void *a, const void *b, size_t bytes)
{
    return a && b ? memcmp(a, b, bytes) == 0 : a == b;
}

static bool same_trace(const Trace *a, const Trace *b)
{
    bool same = a->count == b->count && a->names.count == b->names.count &&
                a->origin == b->origin && a->timebase.unit == b->timebase.unit &&
                same_items(a->event, b->event, a->count * sizeof *a->event) &&
                same_items(a->cost, b->cost, a->count * sizeof *a->cost) &&
                same_items(a->cause, b->cause, a->count * sizeof *a->cause);
    for (uint32_t lp = 0; same && lp < a->names.count; lp++)
        same = strcmp(names_get(&a->names, lp), names_get(&b->names, lp)) == 0;
    return same;
}

/* Reading ahead may come to a fault of the encoding sooner, so the order does not count. */
static bool warns_of_all(const Diag *diag, const Diag *other)
{
    size_t found = 0;
    for (size_t i = 0; i < other->warning_count; i++)
        for (size_t j = 0; j < diag->warning_count; j++)
            found += strcmp(diag->warnings[j], other->warnings[i]) == 0;
    return found == other->warning_count;
}

bool fuzz_trace_reads_alike(const char *path, TraceSpec spec)
{
    SCRATCH(pool);
    Diag quick_diag = {0};
    Diag careful_diag = {0};
    Trace quick;
    Trace careful;
    Status status = trace_read(&pool, &path, 1, &spec, &quick_diag, &quick);
    spec.sought = &(Sought){.source = "", .target = ""};
    if (trace_read(&pool, &path, 1, &spec, &careful_diag, &careful) != status ||
        !warns_of_all(&quick_diag, &careful_diag))
        return false;
    return status == STATUS_OK
               ? same_trace(&quick, &careful) && warns_of_all(&careful_diag, &quick_diag)
               : strcmp(quick_diag.message, careful_diag.message) == 0;
}

static Status read_trace(Pool *pool, const char *path, uint8_t choice, Diag *diag)
{
    Recording recording;
    Fit fit;
    Replay replay;
    CriticalPath critical;
    uint32_t *cause;
    require(fuzz_trace_reads_alike(path, (TraceSpec){0}));
    TRY(trace_input_load(pool, &(TraceInputSpec){.paths = &path, .path_count = 1}, diag,
                         &recording));
    if (choice != 'f') /* the fit takes far longer than the reading */
        return STATUS_OK;
    TRY(fit_trace(pool, &recording, &(ScenarioSpec){.lookahead = 1}, diag, &fit));
    TRY(replay_windows(pool, &recording, &fit.scenario, diag, &replay));
    replay_bursts(&recording, fit.scenario.lookahead, &replay);
    TRY(implied_causes_find(pool, &recording.trace, recording.sending, recording.sends, &cause));
    TRY(replay_critical_path(&recording.trace, &(PathSpec){recording.grain, cause, 0, fit.horizon},
                             &critical));
    require(critical.length > 0 && critical.length <= critical.work * (1 + 1e-9) &&
            fit.scenario.population > 0);
    return STATUS_OK;
}

static Status read_value(Pool *pool, Text *text)
{
    char *value;
    TRY(text_rest(text, &value));
    (void)number_list_parse(pool, &(Setting){value, "list", NULL}, LOOKAHEAD_RULE, text->diag,
                            &(Numbers){0});
    (void)option_fail_unknown(value, "--", text->diag);
    return words_start(value, "e") && !words_start(value, "exp")
               ? STATUS_OK
               : pdf_parse(pool, value, &(PdfSource){.place = "--pdf", .directory = "/nowhere"},
                           &(Timebase){0}, text->diag, &(Pdf){0});
}

static Status read_beside_graph(Pool *pool, int target, const char *path, Diag *diag)
{
    Network network;
    Scenario scenario;
    ScenarioSpec spec = {.lookahead = 1, .lp_table.text = target == LP_TABLE ? path : NULL};
    if (target == SAMPLES)
        spec.pdf = (Setting){pool_format(pool, "empirical:%s", path), "--pdf", NULL};
    TRY(graph_generate(pool, "ring:3", false, 1, diag, &network));
    TRY(scenario_build(pool, &network, &spec, diag, &scenario));
    if (target == PARTITION)
        return mapping_read(&scenario, path, diag, &(Mapping){0});
    return target == LOG
               ? log_observe(pool, &scenario, &path, 1, NAN, (Dialect){0}, diag, &(Observed){0})
               : STATUS_OK;
}

/* Form feeds part the files. */
static Status read_recording(Pool *pool, const char *path, Diag *diag)
{
    static const char *const names[] = {"run.json", "load.csv", "events.csv", "links.csv",
                                        "costs.json"};
    const char *directory;
    Recording recording;
    require(directory_temporary(pool, NULL, diag, &directory) == STATUS_OK);
    FILE *all = fopen(path, "rb");
    for (size_t i = 0; i < COUNT_OF(names) && !feof(all); i++) {
        FILE *part = fopen(pool_format(pool, "%s/%s", directory, names[i]), "wb");
        for (int byte; (byte = getc(all)) != EOF && byte != '\f';)
            putc(byte, part);
        fclose(part);
    }
    fclose(all);
    TRY(trace_input_load(pool, &(TraceInputSpec){.paths = &directory, .path_count = 1}, diag,
                         &recording));
    require(recording.trace.count > 0 && isfinite(recording.mean_cost));
    return STATUS_OK;
}

static Status read_profile(Pool *pool, const char *path, Diag *diag)
{
    InputSpec spec = {.generate = {"star:4", "--generate", NULL},
                      .scenario = {.lookahead = 1, .profile = {path, "--profile", NULL}}};
    Scenario scenario;
    TRY(input_load(pool, &spec, diag, &scenario, &(const Steady *){NULL}));
    require(scenario.population > 0 && isfinite(scenario.profile->mean_cost));
    for (uint32_t lp = 0; lp < scenario.lps; lp++)
        require(scenario.grain[lp] > 0 && isfinite(scenario.grain[lp]));
    return STATUS_OK;
}

static Status read_command_line(Pool *pool, Text *text)
{
    char *rest;
    char *words[16] = {"ephold-predict"};
    int count = 1;
    TRY(text_rest(text, &rest));
    while (rest && count + 1 < (int)COUNT_OF(words))
        words[count++] = strsep(&rest, "\n");
    return arguments_parse(pool, count, words, text->diag, &(Arguments){0});
}

static Status dispatch(Pool *pool, int target, uint8_t choice, const char *path, Diag *diag)
{
    Text text;
    Options options = options_default();
    if (target == TRACE)
        return read_trace(pool, path, choice, diag);
    if (target == RECORDING)
        return read_recording(pool, path, diag);
    if (target == PROFILE)
        return read_profile(pool, path, diag);
    if (target >= LP_TABLE && target <= LOG)
        return read_beside_graph(pool, target, path, diag);
    TRY(text_open_in(pool, path, choice == 'e' ? "cp932" : NULL, diag, &text));
    if (target == SCENARIO)
        return scenario_file_apply(pool, &text, &options);
    if (target == VALUE)
        return read_value(pool, &text);
    if (target == COMMAND_LINE)
        return read_command_line(pool, &text);
    return read_graph(pool, &text, (Format)((uint8_t)(target - 'A') % FORMAT_COUNT), choice);
}

void fuzz_one(const uint8_t *data, size_t size)
{
    if (size < 2)
        return;
    SCRATCH(pool);
    Diag diag = {0};
    int file = memfd_create("input", 0);
    require(write(file, data + 2, size - 2) == (ssize_t)size - 2);
    Status status =
        dispatch(&pool, data[0], data[1], pool_format(&pool, "/proc/self/fd/%d", file), &diag);
    require(status == STATUS_OK || *diag_message(&diag, status));
    close(file);
}
