/* The command sst starts PREFIX/libexec/sstsim.x, which is the process that is taken over. */
#include "simulators/sst/adapter.h"

#include "base/words.h"
#include "io/path.h"
#include "simulators/host/adapter.h"
#include "simulators/host/mpi.h"

#include <stdlib.h>
#include <string.h>

#define RECORD_TOOLS "ee:sst.ephold.record.events[event];ec:sst.ephold.record.clocks[clock]"
#define TRIAL_TOOLS                                                                                \
    "ee:sst.ephold.trial.events[event];ec:sst.ephold.trial.clocks[clock];es:sst.ephold.trial."     \
    "syncs[sync]"

bool sst_detect(const ModelProcess *process)
{
    return strcmp(model_name(process), "sstsim.x") == 0;
}

static Status load_adapter(ModelProcess *model, Diag *diag)
{
    static const char *const sources[] = {"sst/partitioner.cc", "sst/record.cc", "sst/trial.cc",
                                          NULL};
    Pool *pool = model->pool;
    AdapterSpec spec = {
        .name = "sst", .sources = sources, .in_cxx = true, .installation = model->program};
    const char *prefix;
    const char *path;
    TRY(path_directory(pool, model->program, &prefix));
    TRY(path_directory(pool, prefix, &prefix));
    TRY(path_resolve(pool, prefix, "include/sst/core/realtimeAction.h", &path));
    if (!path_is_file(path))
        return FAIL_INPUT(
            diag,
            "%s is missing, and the adapter is built from SST's headers; install SST 15 or "
            "later with them, or plan from its profile with scale --profile",
            path);
    TRY(word_list_extend(pool, &spec.flags,
                         (const char *[]){"-std=c++17", "-DHAVE_CONFIG_H", NULL}));
    TRY(word_list_add(pool, &spec.flags, "-I%s/include", prefix));
    TRY(adapter_build(pool, &spec, diag, &path));
    return adapter_preload(pool, path, diag, &model->environment);
}

/* Of two like options the later wins, and what follows "--" is the model's. */
static Status add_options(ModelProcess *model, const WordList *options)
{
    WordList words = {0};
    size_t at = 0;
    for (; at < model->words.count && strcmp(model->words.item[at], "--") != 0; at++)
        TRY(word_list_add(model->pool, &words, "%s", model->words.item[at]));
    TRY(word_list_extend(model->pool, &words, word_list_words(options)));
    TRY(word_list_extend(model->pool, &words, word_list_words(&model->words) + at));
    model->words = words;
    return STATUS_OK;
}

/* SST prints a heading for the tools, and adds each rank's number to the file's name. */
static Status list_tools(const ModelProcess *model, const Task *task, WordList *options)
{
    bool profiles = false;
    for (size_t i = 0; i < model->words.count; i++)
        profiles = profiles || words_start(model->words.item[i], "--enable-prof");
    TRY(word_list_add(model->pool, options, "--enable-profiling=%s",
                      task->kind == TASK_RECORD ? RECORD_TOOLS : TRIAL_TOOLS));
    return profiles ? STATUS_OK
                    : word_list_add(model->pool, options, "--profiling-output=%s/profile.txt",
                                    task->work);
}

Status sst_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    Pool *pool = model->pool;
    WordList options = {0};
    const char *end = word_list_get(&task->settings, "EPHOLD_END_SECONDS");
    bool threaded = task->kind == TASK_PARALLEL && task->protocol->threaded;
    model->threads_only = !mpi_is_loaded(model);
    if (task->kind == TASK_PARALLEL && !threaded && model->threads_only)
        return FAIL_INPUT(diag, "this SST was built without MPI; pass --sync yawns-threads");
    if (task->span.elsewhere && model->threads_only)
        return FAIL_INPUT(diag, "this SST was built without MPI, and cannot leave this host; run "
                                "it under sbatch, with --nodes 1");
    if (word_list_get(&task->settings, "EPHOLD_END"))
        return FAIL_INPUT(diag,
                          "--end has no unit, but the model's times have one; write it as in 10us");
    TRY(load_adapter(model, diag));
    if (task->kind == TASK_RECORD || word_list_get(&task->settings, "EPHOLD_METER"))
        TRY(list_tools(model, task, &options));
    if (end && task->kind != TASK_RECORD)
        TRY(word_list_add(pool, &options, "--stop-at=%.0fps", 1e12 * strtod(end, NULL)));
    if (task->kind == TASK_PARALLEL) {
        TRY(word_list_add(pool, &options, "--partitioner=sst.ephold"));
        TRY(word_list_add(pool, &options, "--num-threads=%u", threaded ? task->span.cores : 1));
    }
    TRY(add_options(model, &options));
    if (task->kind != TASK_PARALLEL)
        return STATUS_OK;
    return threaded && !task->span.elsewhere ? mpi_launch_alone(model, task)
                                             : mpi_launch(model, task, diag);
}
