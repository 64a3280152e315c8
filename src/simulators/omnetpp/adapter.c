/* Everything follows from the kernel that the model has loaded, ROOT/lib/liboppsim.so. Options on
 * the command line override omnetpp.ini, and of two like ones the later wins. */
#include "simulators/omnetpp/adapter.h"

#include "base/words.h"
#include "io/path.h"
#include "simulators/host/adapter.h"
#include "simulators/host/mpi.h"

#include <string.h>

static const char *const sequential_options[] = {
    "--parallel-simulation=false",
    "--debug-on-errors=false", /* a message that cannot be packed is no error of the model's */
    NULL};

static const char *const parallel_options[] = {
    "--parallel-simulation=true",
    "--parsim-communications-class=omnetpp::cMPICommunications",
    "--parsim-synchronization-class=omnetpp::cNullMessageProtocol",
    "--parsim-debug=false",
    "--parsim-mpicommunications-mpibuffer=268435456", /* a rank that runs ahead overflows the usual
                                                       */
    "--fname-append-host=false",                      /* the files get the rank's number instead */
    NULL};

static const char *find_kernel(const ModelProcess *process)
{
    return model_library(process, "liboppsim*.so*");
}

bool omnetpp_detect(const ModelProcess *process)
{
    return model_library(process, "liboppenvir*.so*") ||
           model_holds(process, "N7omnetpp5envir9EnvirBaseE");
}

static Status load_adapter(ModelProcess *model, bool records, Diag *diag)
{
    Pool *pool = model->pool;
    const char *kernel = find_kernel(model);
    const char *root;
    const char *path;
    if (!kernel)
        return FAIL_INPUT(diag,
                          "%s: has OMNeT++ linked statically, so no adapter can be loaded into it; "
                          "configure OMNeT++ with SHARED_LIBS=yes",
                          model->program);
    TRY(path_directory(pool, kernel, &root));
    TRY(path_directory(pool, root, &root));
    TRY(path_resolve(pool, root, "include/omnetpp.h", &path));
    if (!path_is_file(path))
        return FAIL_INPUT(
            diag, "%s is missing, and the adapter is built from OMNeT++'s headers; install them",
            path);
    bool debug = strstr(strrchr(kernel, '/'), "_dbg");
    if (debug)
        diag_warn(diag,
                  "%s is a debug build, whose events cost several times as much; use a release "
                  "build, as for your real runs",
                  kernel);
    AdapterSpec spec = {
        .name = records ? "omnetpp" : "omnetpp-run",
        .sources = (const char *[]){records ? "omnetpp/record.cc" : "omnetpp/run.cc", NULL},
        .in_cxx = true,
        .installation = kernel};
    TRY(word_list_extend(
        pool, &spec.flags,
        (const char *[]){"-std=c++17", debug ? "-UNDEBUG" : "-DNDEBUG", kernel, NULL}));
    TRY(word_list_add(pool, &spec.flags, "-I%s/include", root));
    TRY(adapter_build(pool, &spec, diag, &path));
    return adapter_preload(pool, path, diag, &model->environment);
}

/* Where Qtenv is installed, it is the default. */
static Status choose_cmdenv(ModelProcess *model, Diag *diag)
{
    const char *const *words = word_list_words(&model->words);
    for (size_t i = 1; words[i]; i++) {
        if (!words_start(words[i], "-u"))
            continue;
        const char *chosen = words[i][2] || !words[i + 1] ? words[i] + 2 : words[i + 1];
        if (strcmp(chosen, "Cmdenv") == 0)
            return STATUS_OK;
        return FAIL_INPUT(diag,
                          "-u %.40s: only Cmdenv can be timed and run in parallel; write -u Cmdenv",
                          chosen);
    }
    return word_list_extend(model->pool, &model->words, (const char *[]){"-u", "Cmdenv", NULL});
}

Status omnetpp_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    if (!mpi_is_loaded(model))
        model->sequential_only =
            "this OMNeT++ was built without MPI. Install libopenmpi-dev, set "
            "WITH_PARSIM=yes in configure.user, and configure and make it again";
    if (model->sequential_only && task->kind != TASK_RECORD)
        return STATUS_OK;
    TRY(choose_cmdenv(model, diag));
    TRY(load_adapter(model, task->kind == TASK_RECORD, diag));
    if (task->kind != TASK_PARALLEL)
        return word_list_extend(model->pool, &model->words, sequential_options);
    TRY(word_list_extend(model->pool, &model->words, parallel_options));
    TRY(word_list_add(model->pool, &model->words, "--parsim-num-partitions=%u",
                      task->mapping->processors));
    return mpi_launch(model, task, diag);
}
