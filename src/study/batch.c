/* Studying the cases of a batch, side by side. */
#include "study/batch.h"

#include <omp.h>

static void free_cases(void *object)
{
    const Batch *batch = object;
    for (size_t i = 0; i < batch->count; i++)
        pool_free(&batch->cases[i].pool);
}

static Status measure(const CaseSpec *spec, Engine *engine, Case *item)
{
    const VerifySpec *verify = &spec->verify;
    CompareSpec compare = {.deployment = verify->deployment,
                           .predict = verify->predict,
                           .tolerance = verify->tolerance,
                           .logs = &spec->log,
                           .log_count = 1,
                           .warmup = verify->run.warmup};
    NEW(&item->pool, item->check, 1);
    TRY(spec->log ? compare_study(&item->pool, &compare, &item->diag, item->check)
                  : verify_study(&item->pool, verify, engine, &item->diag, item->check));
    item->result =
        (PredictResult){.deployment = item->check->deployment,
                        .prediction = item->check->prediction[item->check->model],
                        .costs = deployment_scenario_costs(
                            &verify->deployment.map, &item->check->deployment.scenario, NULL)};
    return predict_result_complete(&item->result);
}

static Status study_case(const BatchSpec *batch, Engine *engine, Case *item)
{
    CaseSpec spec;
    TRY(batch->specify(batch->context, item, &spec));
    if (spec.verify.predict.model != MODEL_HUBLEAF && (spec.log || spec.runs))
        return measure(&spec, engine, item);
    PredictStudySpec result = {.deployment = spec.verify.deployment,
                               .predict = spec.verify.predict};
    return predict_study(&item->pool, &result, &item->diag, &item->result);
}

/* Without an MPI job, each case runs on an engine of its own. Only its result is kept. */
static void run_case(const BatchSpec *spec, Engine *shared, Case *item)
{
    Engine own = {.comm = COMM_ALONE};
    item->status = shared->stuck ? STATUS_MEMORY
                                 : study_case(spec, shared->comm.size > 1 ? shared : &own, item);
    engine_close(&own);
    pool_free(&item->reading);
    if (item->status != STATUS_OK) {
        pool_free(&item->pool);
        return;
    }
    graph_release(&item->pool, &item->result.deployment.scenario.network.graph);
    if (item->check)
        item->finding = check_finding(item->check);
    else
        item->finding = item->result.prediction.converged ? FINDING_SOUND : FINDING_OPEN;
}

static void gather_warnings(const Batch *batch, Diag *diag)
{
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++)
        if (item->status != STATUS_OK)
            diag_warn(diag, "%s failed; its row says why", item->path);
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++)
        for (size_t i = 0; i < item->diag.warning_count; i++)
            diag_warn(diag, "%s: %s", item->path, item->diag.warnings[i]);
}

Status batch_study(Pool *pool, const BatchSpec *spec, Engine *engine, Diag *diag, Batch *batch)
{
    Batch *owned;
    NEW(pool, owned, 1);
    NEW(pool, owned->cases, spec->paths.count);
    owned->count = spec->paths.count;
    TRY(pool_defer(pool, free_cases, owned));
    *batch = *owned;
#pragma omp parallel for schedule(dynamic) if (engine->comm.size == 1 && batch->count > 1)
    for (uint32_t i = 0; i < spec->paths.count; i++) {
        if (omp_get_thread_num() == 0)
            diag_progress(diag, "working", (double)i / spec->paths.count);
        batch->cases[i].path = names_get(&spec->paths, i);
        run_case(spec, engine, &batch->cases[i]);
    }
    gather_warnings(batch, diag);
    return engine->stuck ? STATUS_MEMORY : STATUS_OK;
}
