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
static const char *const local_settings[][2] = {
    {"OMPI_ALLOW_RUN_AS_ROOT", "1"},
    {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
    {"OMPI_MCA_rmaps_base_oversubscribe", "1"},
    {"OMPI_MCA_hwloc_base_binding_policy", "none"},
    {"OMPI_MCA_plm", "isolated"},
    {"OMPI_MCA_pml", "ob1"},
    {"OMPI_MCA_btl", "self,vader"},
    {"OMPI_MCA_oob_tcp_if_include", "lo"},
    {"OMPI_MCA_orte_execute_quiet", "1"},
    {"PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe"},
    {"PRTE_MCA_hwloc_default_binding_policy", "none"},
    {"HYDRA_LAUNCHER", "fork"},
    {"HYDRA_IFACE", "lo"},
    {"UCX_TLS", "self,sm"},
};

Status mpi_set_local(Pool *pool, WordList *environment)
{
    for (size_t i = 0; i < COUNT_OF(local_settings); i++)
        if (!word_list_get(environment, local_settings[i][0]))
            TRY(word_list_add(pool, environment, "%s=%s", local_settings[i][0],
                              local_settings[i][1]));
    return STATUS_OK;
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

static Status add_options(const ModelProcess *model, uint32_t ranks, const Task *task,
                          WordList *words)
{
    Pool *pool = model->pool;
    const char *here;
    TRY(path_canonical(pool, ".", &here));
    TRY(word_list_add(pool, words, "-np"));
    TRY(word_list_add(pool, words, "%u", ranks));
    if (!task->printed) {
        TRY(word_list_add(pool, words, "-host"));
        return word_list_add(pool, words, "localhost:%u", ranks);
    }
    if (is_open_mpi(model) && geteuid() == 0)
        TRY(word_list_add(pool, words, "--allow-run-as-root"));
    if (is_open_mpi(model) && ranks > machine_cores())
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

Status mpi_launch(ModelProcess *model, uint32_t ranks, const Task *task, Diag *diag)
{
    Pool *pool = model->pool;
    WordList *environment = &model->environment;
    WordList words = {0};
    const char *mpirun;
    TRY(mpi_find_tool(model, "mpirun", diag, &mpirun));
    TRY(word_list_add(pool, &words, "%s", mpirun));
    TRY(add_options(model, ranks, task, &words));
    TRY(add_ranks_command(model, task, &words));
    model->program = mpirun;
    model->words = words;
    const char *own = word_list_get(environment, "EPHOLD_USER_PRELOAD");
    TRY(word_list_set(pool, environment, "LD_PRELOAD=%s", own ? own : ""));
    if (ranks > machine_cores())
        TRY(word_list_set(pool, environment, "OMPI_MCA_mpi_yield_when_idle=1"));
    return mpi_set_local(pool, environment);
}
