/* The header looks for a symbol, whose name is therefore in the program. */
#include "simulators/own/adapter.h"

#include "simulators/host/adapter.h"
#include "simulators/host/mpi.h"

bool own_detect(const ModelProcess *process)
{
    return model_holds(process, "ephold_hooks_1");
}

Status own_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    static const char *const recording[] = {"own/record.c", NULL};
    static const char *const running[] = {"own/run.c", NULL};
    bool records = task->kind == TASK_RECORD;
    AdapterSpec spec = {.name = records ? "own" : "own-run",
                        .sources = records ? recording : running};
    const char *library;
    model->version = "1";
    if (!mpi_is_loaded(model))
        model->sequential_only = "the program is not linked with MPI; examples/queues.c shows how "
                                 "a parallel one follows a plan";
    TRY(adapter_build(model->pool, &spec, diag, &library));
    TRY(adapter_preload(model->pool, library, diag, &model->environment));
    return task->kind == TASK_PARALLEL ? mpi_launch(model, task, diag) : STATUS_OK;
}
