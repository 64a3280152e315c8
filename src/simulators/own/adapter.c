/* The header looks for a symbol, whose name is therefore in the program. */
#include "simulators/own/adapter.h"

#include "simulators/host/adapter.h"

bool own_detect(const ModelProcess *process)
{
    return model_holds(process, "ephold_hooks_1");
}

Status own_prepare(ModelProcess *model, const Task *task, Diag *diag)
{
    static const char *const sources[] = {"own/hooks.c", NULL};
    const char *library;
    (void)task;
    model->version = "1";
    TRY(adapter_build(model->pool, &(AdapterSpec){.name = "own", .sources = sources}, diag,
                      &library));
    return adapter_preload(model->pool, library, diag, &model->environment);
}
