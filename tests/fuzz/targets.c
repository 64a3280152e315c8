#include "fuzz/targets.h"

#include "cli/number_list.h"
#include "cli/option_table.h"
#include "cli/scenario_file.h"
#include "graph/generate.h"
#include "measure/log.h"
#include "scenario/build.h"
#include "scenario/mapping.h"
#include "study/trace_input.h"
#include "trace/fit.h"
#include "trace/replay.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LP_TABLE = FORMAT_GEXF, PARTITION, SAMPLES, LOG, TRACE, SCENARIO, VALUE, TOPOLOGY };
enum { TARGETS = TOPOLOGY + FORMAT_COUNT - FORMAT_GEXF };

static void require(bool holds)
{
    if (!holds)
        abort();
}

static Status read_graph(Pool *pool, Text *text, Format format)
{
    Scenario scenario;
    Prediction prediction;
    TRY(scenario_read(pool, text, &(ScenarioSpec){.read.format = (int)format, .lookahead = 1},
                      &scenario));
    if (scenario.lps > 100)
        return STATUS_OK;
    TRY(predict(pool, &scenario, &(PredictSpec){.solver = SOLVER_DIRECT}, NULL, text->diag,
                &prediction));
    require(prediction.figures.per_window >= 1 && prediction.figures.mean_load <= scenario.lps);
    return STATUS_OK;
}

static Status read_trace(Pool *pool, const char *path, Diag *diag)
{
    Recording recording;
    Fit fit;
    Replay replay;
    CriticalPath critical;
    TRY(trace_input_load(pool, &(TraceInputSpec){.paths = &path, .path_count = 1}, diag,
                         &recording));
    TRY(fit_trace(pool, &recording, &(ScenarioSpec){.lookahead = 1}, diag, &fit));
    TRY(replay_windows(pool, &recording, &fit.scenario, diag, &replay));
    TRY(replay_critical_path(&recording.trace, recording.grain, fit.horizon, &critical));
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

static Status dispatch(Pool *pool, int target, const char *path, Diag *diag)
{
    Text text;
    Options options = options_default();
    if (target == TRACE)
        return read_trace(pool, path, diag);
    if (target >= LP_TABLE && target <= LOG)
        return read_beside_graph(pool, target, path, diag);
    TRY(text_open(pool, path, diag, &text));
    if (target == SCENARIO)
        return scenario_file_apply(pool, &text, &options);
    if (target >= TOPOLOGY)
        return read_graph(pool, &text, (Format)(FORMAT_GEXF + target - TOPOLOGY));
    return target == VALUE ? read_value(pool, &text) : read_graph(pool, &text, (Format)target);
}

void fuzz_one(const uint8_t *data, size_t size)
{
    if (!size)
        return;
    SCRATCH(pool);
    Diag diag = {0};
    int file = memfd_create("input", 0);
    require(write(file, data + 1, size - 1) == (ssize_t)size - 1);
    Status status = dispatch(&pool, (uint8_t)(*data - 'a') % TARGETS,
                             pool_format(&pool, "/proc/self/fd/%d", file), &diag);
    require(status == STATUS_OK || *diag_message(&diag, status));
    close(file);
}
