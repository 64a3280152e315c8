/* Finding mpirun beside the MPI library, and wording its command line. */
#include "simulators/host/mpi.h"

#include "base/words.h"
#include "io/path.h"
#include "io/process.h"
#include "simulators/host/machine.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* mpirun takes ":" for the start of another program. adapters/preload changes this back. */
#define COLON "ephold-colon"

/* For Open MPI, for PRRTE, which launches its version 5, and for MPICH. */
static const struct {
    const char *name, *value;
    bool local; /* it is only for a job on this host alone */
} settings[] = {
    {"OMPI_ALLOW_RUN_AS_ROOT", "1"},
    {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
    {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
    {"OMPI_MCA_hwloc_base_binding_policy", "none"},
    {"OMPI_MCA_plm", "isolated", .local = true},
    {"OMPI_MCA_ras", "^slurm", .local = true},
    {"OMPI_MCA_pml", "ob1", .local = true},
    {"OMPI_MCA_btl", "self,vader", .local = true},
    {"OMPI_MCA_oob_tcp_if_include", "lo", .local = true},
    {"OMPI_MCA_orte_execute_quiet", "1"},
    {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
    {"PRTE_MCA_hwloc_default_binding_policy", "none"},
    {"PRTE_MCA_ras", "^slurm", .local = true},
    {"HYDRA_LAUNCHER", "fork", .local = true},
    {"HYDRA_IFACE", "lo", .local = true},
    {"UCX_TLS", "self,sm", .local = true},
};

Status mpi_set_environment(Pool *pool, NodeSpan span, WordList *environment)
{
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (!(settings[i].local && span.elsewhere) && !word_list_get(environment, settings[i].name))
            TRY(word_list_add(pool, environment, "%s=%s", settings[i].name, settings[i].value));
    return STATUS_OK;
}

/* Both MPIs take the hosts from Slurm, and fill them in its order. */
Status mpi_place(Pool *pool, bool open_mpi, uint32_t ranks, NodeSpan span, WordList *words)
{
    TRY(word_list_add(pool, words, "-np"));
    TRY(word_list_add(pool, words, "%u", ranks));
    if (!span.elsewhere) {
        TRY(word_list_add(pool, words, "-host"));
        return word_list_add(pool, words, "localhost:%u", ranks);
    }
    TRY(word_list_add(pool, words, open_mpi ? "--map-by" : "-ppn"));
    return open_mpi ? word_list_add(pool, words, "ppr:%u:node:oversubscribe", span.cores)
                    : word_list_add(pool, words, "%u", span.cores);
}

static const char *find_library(const ModelProcess *model)
{
    const char *mpich = model_library(model, "libmpich*.so*");
    return mpich ? mpich : model_library(model, "libmpi.so*");
}

bool mpi_is_loaded(const ModelProcess *model)
{
    return find_library(model);
}

static bool is_open_mpi(const ModelProcess *model)
{
    return model_library(model, "libopen-pal*");
}

/* Debian has both MPIs under one prefix, and tells their tools apart by an ending. */
Status mpi_find_tool(const ModelProcess *model, const char *tool, Diag *diag, const char **path)
{
    const char *endings[] = {is_open_mpi(model) ? ".openmpi" : ".mpich", ""};
    const char *prefix = find_library(model);
    for (int up = 0; up < 3 && prefix; up++) {
        TRY(path_directory(model->pool, prefix, &prefix));
        for (size_t i = 0; prefix && i < COUNT_OF(endings); i++) {
            FORMAT(model->pool, *path, "%s/bin/%s%s", prefix, tool, endings[i]);
            if (path_is_file(*path))
                return STATUS_OK;
        }
    }
    TRY(process_find(model->pool, tool, path));
    if (*path)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s was not found; install that of the MPI that the model was built with "
                      "(openmpi-bin and libopenmpi-dev, or mpich), or load its module",
                      tool);
}

/* Those that only a run under our eyes has a use for. */
static bool is_passed_on(const char *variable, const Task *task)
{
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(variable, "="), variable);
    if (words_among(name, "ldpreload|ldlibrarypath"))
        return true;
    return words_start(name, "EPHOLD_") && variable[strlen(variable) - 1] != '=' &&
           !words_among(name, "epholdcommand|epholdprogramdigest|epholdsimulator|epholduserpreload|"
                              "epholdprogram") &&
           !(task->printed && words_among(name, "epholdwork|epholdoutputsfor"));
}

static Status add_options(const ModelProcess *model, const Task *task, WordList *words)
{
    Pool *pool = model->pool;
    NodeSpan span = task->span;
    bool threaded = task->protocol->threaded;
    uint32_t ranks = threaded ? span.nodes : task->mapping->processors;
    const char *here;
    TRY(path_canonical(pool, ".", &here));
    span.cores = threaded ? 1 : span.cores;
    if (!task->printed)
        return mpi_place(pool, is_open_mpi(model), ranks, span, words);
    if (span.elsewhere) {
        TRY(mpi_place(pool, is_open_mpi(model), ranks, span, words));
    } else {
        TRY(word_list_add(pool, words, "-np"));
        TRY(word_list_add(pool, words, "%u", ranks));
    }
    if (is_open_mpi(model) && threaded)
        TRY(word_list_extend(pool, words, (const char *[]){"--bind-to", "none", NULL}));
    if (is_open_mpi(model) && geteuid() == 0)
        TRY(word_list_add(pool, words, "--allow-run-as-root"));
    if (is_open_mpi(model) && !span.elsewhere && machine_is_oversubscribed(span))
        TRY(word_list_add(pool, words, "--oversubscribe"));
    return word_list_extend(pool, words,
                            strcmp(here, model->directory) == 0
                                ? NULL
                                : (const char *[]){"-wdir", model->directory, NULL});
}

/* The adapter is for the ranks alone, so env hands it to them. env takes a path with a = in it for
 * a variable, and nice does not. */
static Status add_ranks_command(const ModelProcess *model, const Task *task, WordList *words)
{
    Pool *pool = model->pool;
    TRY(word_list_add(pool, words, "env"));
    for (size_t i = 0; i < model->environment.count; i++)
        if (is_passed_on(model->environment.item[i], task))
            TRY(word_list_add(pool, words, "%s", model->environment.item[i]));
    for (size_t i = 1; i < model->words.count; i++)
        if (strcmp(model->words.item[i], ":") == 0)
            TRY(word_list_set(pool, words, "EPHOLD_COLON=" COLON));
    TRY(word_list_extend(
        pool, words, strchr(model->program, '=') ? (const char *[]){"nice", "-n0", NULL} : NULL));
    TRY(word_list_add(pool, words, "%s", model->program));
    for (size_t i = 1; i < model->words.count; i++)
        TRY(word_list_add(pool, words, "%s",
                          strcmp(model->words.item[i], ":") == 0 ? COLON : model->words.item[i]));
    return STATUS_OK;
}

Status mpi_launch_alone(ModelProcess *model, const Task *task)
{
    WordList words = {0};
    if (!task->printed)
        return STATUS_OK;
    TRY(add_ranks_command(model, task, &words));
    model->words = words;
    return STATUS_OK;
}

/* What another host needs. adapter_preload may have left a library's folder to LD_LIBRARY_PATH. */
static Status check_shared(const ModelProcess *model, const Task *task, Diag *diag)
{
    SCRATCH(scratch);
    WordList paths = {0};
    const char *preloaded = word_list_get(&model->environment, "LD_PRELOAD");
    const char *folder = word_list_get(&model->environment, "LD_LIBRARY_PATH");
    char *rest;
    TRY(word_list_extend(&scratch, &paths,
                         (const char *[]){model->program, model->directory, task->work, NULL}));
    FORMAT(&scratch, rest, "%s", preloaded ? preloaded : "");
    for (const char *library; (library = strsep(&rest, ": "));)
        if (*library == '/')
            TRY(word_list_add(&scratch, &paths, "%s", library));
        else if (folder && words_start(library, "libephold-"))
            TRY(word_list_add(&scratch, &paths, "%.*s", (int)strcspn(folder, ":"), folder));
    return allocation_check_shared(task->span, &paths, diag);
}

Status mpi_launch(ModelProcess *model, const Task *task, Diag *diag)
{
    Pool *pool = model->pool;
    WordList *environment = &model->environment;
    WordList words = {0};
    const char *mpirun;
    TRY(mpi_find_tool(model, "mpirun", diag, &mpirun));
    TRY(word_list_add(pool, &words, "%s", mpirun));
    if (task->span.elsewhere && !task->printed)
        TRY(check_shared(model, task, diag));
    TRY(add_options(model, task, &words));
    TRY(add_ranks_command(model, task, &words));
    model->program = mpirun;
    model->words = words;
    const char *own = word_list_get(environment, "EPHOLD_USER_PRELOAD");
    TRY(word_list_set(pool, environment, "LD_PRELOAD=%s", own ? own : ""));
    if (machine_is_oversubscribed(task->span))
        TRY(word_list_set(pool, environment, "OMPI_MCA_mpi_yield_when_idle=1"));
    return mpi_set_environment(pool, task->span, environment);
}
