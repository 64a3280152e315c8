/* Everything follows from the core library that the model has loaded. A tree names it like
 * build/lib/libns3.45-core-optimized.so, and Debian like libns3-core.so.37. */
#include "simulators/ns3/adapter.h"

#include "io/path.h"
#include "simulators/host/adapter.h"
#include "simulators/host/mpi.h"

#include <stdlib.h>
#include <string.h>

/* The first release with a hook before each event, and the first that needs C++20 and C++23. */
enum { OLDEST = 36, FIRST_CXX20 = 41, FIRST_CXX23 = 46 };

typedef struct {
    const char *core;
    int release; /* 45 for 3.45; 0 for the development tree */
} Installation;

static const char *find_core(const ModelProcess *process)
{
    return model_library(process, "libns3*-core[-.]*");
}

bool ns3_detect(const ModelProcess *process)
{
    return find_core(process) || model_holds(process, "ns3::DefaultSimulatorImpl");
}

static Status find_installation(ModelProcess *model, Diag *diag, Installation *found)
{
    found->core = find_core(model);
    if (!found->core)
        return FAIL_INPUT(diag,
                          "%s: has ns-3 linked statically, so no adapter can be loaded into it; "
                          "configure ns-3 without --enable-static and --enable-monolib",
                          model->program);
    const char *name = strrchr(found->core, '/') + strlen("/libns3");
    const char *number = *name == '.' ? name : strstr(name, ".so.") ? strstr(name, ".so.") + 3 : "";
    found->release = *number ? (int)strtol(number + 1, NULL, 10) : 0;
    model->version = "3-dev";
    if (found->release)
        FORMAT(model->pool, model->version, "3%.*s", (int)strspn(number, ".0123456789"), number);
    if (found->release && found->release < OLDEST)
        return FAIL_INPUT(diag,
                          "%s: uses ns-%s, which has no hook for an adapter; use ns-3.%d or later",
                          model->program, model->version, OLDEST);
    return STATUS_OK;
}

static Status find_module(Pool *pool, const Installation *found, const char *module,
                          const char **path)
{
    const char *core = strstr(strrchr(found->core, '/'), "-core");
    FORMAT(pool, *path, "%.*s-%s%s", (int)(core - found->core), found->core, module,
           core + strlen("-core"));
    return STATUS_OK;
}

/* The libraries are in lib, or in a folder of it for the architecture. */
static Status add_headers(Pool *pool, const Installation *found, Diag *diag, WordList *flags)
{
    const char *root;
    const char *header;
    TRY(path_directory(pool, found->core, &root));
    for (int up = 0; up < 2 && root; up++) {
        TRY(path_directory(pool, root, &root));
        TRY(path_resolve(pool, root, "include/ns3/core-config.h", &header));
        if (root && path_is_file(header))
            return word_list_add(pool, flags, "-I%s/include", root);
    }
    return FAIL_INPUT(diag,
                      "%s: has no include/ns3 beside its directory, and the adapter is built from "
                      "those headers; install libns3-dev, or keep the build directory of your tree",
                      found->core);
}

static Status add_flags(Pool *pool, const Installation *found, Diag *diag, WordList *flags)
{
    const char *network;
    int release = found->release ? found->release : FIRST_CXX23;
    TRY(word_list_add(pool, flags, "-std=c++%s",
                      release >= FIRST_CXX23   ? "2b"
                      : release >= FIRST_CXX20 ? "2a"
                                               : "17"));
    TRY(add_headers(pool, found, diag, flags));
    TRY(find_module(pool, found, "network", &network));
    return word_list_extend(pool, flags, (const char *[]){network, found->core, NULL});
}

static Status specify_run(ModelProcess *model, const char *mpi, Diag *diag, AdapterSpec *spec)
{
    static const char *const sources[] = {"ns3/run.cc", "ns3/messages.cc", NULL};
    spec->name = "ns3-run";
    spec->sources = sources;
    spec->installation = mpi;
    TRY(mpi_find_tool(model, "mpicxx", diag, &spec->compiler));
    return word_list_extend(
        model->pool, &spec->flags,
        (const char *[]){"-DOMPI_SKIP_MPICXX", "-DMPICH_SKIP_MPICXX", mpi, NULL});
}

Status ns3_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    static const char *const sources[] = {"ns3/record.cc", NULL};
    Pool *pool = model->pool;
    Installation found;
    const char *library;
    const char *place;
    const char *mpi;
    TRY(find_installation(model, diag, &found));
    TRY(find_module(pool, &found, "mpi", &mpi));
    if (!path_is_file(mpi))
        model->sequential_only =
            "this ns-3 was built without MPI. Install libopenmpi-dev, run './ns3 configure "
            "--enable-mpi -d optimized' in a tree of ns-3, and build the model there";
    if (model->sequential_only && task->kind != TASK_RECORD)
        return STATUS_OK;
    AdapterSpec spec = {
        .name = "ns3", .sources = sources, .in_cxx = true, .installation = found.core};
    if (task->kind != TASK_RECORD)
        TRY(specify_run(model, mpi, diag, &spec));
    TRY(add_flags(pool, &found, diag, &spec.flags));
    TRY(path_directory(pool, found.core, &place));
    TRY(word_list_extend(pool, &spec.flags,
                         (const char *[]){"-Xlinker", "-rpath", "-Xlinker", place, NULL}));
    if (strstr(strrchr(found.core, '/'), "-debug"))
        diag_warn(diag,
                  "%s is a debug build, whose events cost several times as much; use an "
                  "optimized one, as for your real runs",
                  found.core);
    TRY(adapter_build(pool, &spec, diag, &library));
    TRY(adapter_preload(pool, library, diag, &model->environment));
    if (task->kind != TASK_PARALLEL)
        return STATUS_OK;
    if (task->protocol->by_rank)
        TRY(word_list_set(pool, &model->environment, "EPHOLD_NULL_MESSAGES=1"));
    return mpi_launch(model, task, diag);
}
