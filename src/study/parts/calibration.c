/* Calling the calibrations that the chosen protocols need. */
#include "study/parts/calibration.h"

#include "base/number.h"
#include "sim/calibrate/cmb.h"
#include "sim/calibrate/threads.h"
#include "sim/calibrate/timewarp.h"
#include "sim/calibrate/yawns.h"
#include "timing/cmb/cmb.h"
#include "timing/threads.h"

static Status calibrate_optimistic(Engine *engine, Diag *diag, Costs *costs)
{
    WarpCosts found;
    TRY(calibrate_timewarp(engine, costs->message, diag, &found));
    costs->state = found.state;
    costs->queue = found.queue;
    costs->rollback = found.rollback;
    costs->gvt = found.gvt;
    return STATUS_OK;
}

static bool uses(const Protocols *protocols, TimingModel *model)
{
    for (size_t i = 0; i < protocols->count; i++)
        if (protocols->item[i]->model == model)
            return true;
    return false;
}

/* A poll is what an exchange takes beyond the costs that are known. */
static Status calibrate_nulls(Engine *engine, Diag *diag, Costs *costs)
{
    NullCosts found;
    TRY(calibrate_cmb(engine, diag, &found));
    costs->null = found.null;
    costs->remote_null = found.remote_null;
    costs->visit = found.visit;
    costs->poll = greater(found.exchange - found.remote_null - found.visit - costs->window, 0);
    return STATUS_OK;
}

static Status calibrate_all(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
{
    TRY(calibrate(engine, diag, &costs->message, &costs->window));
    for (size_t i = 0; i < protocols->count; i++)
        if (protocols->item[i]->optimistic)
            TRY(calibrate_optimistic(engine, diag, costs));
    if (uses(protocols, timing_cmb) || uses(protocols, timing_cmb_demand))
        TRY(calibrate_nulls(engine, diag, costs));
    if (uses(protocols, timing_threads))
        TRY(calibrate_threads(diag, &costs->thread_window, &costs->take, &costs->handover));
    return STATUS_OK;
}

/* The first node alone gives the costs within one. A whole barrier then gives those between. */
static Status calibrate_nodes(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
{
    double rounds = ceil(log2(engine->comm.size));
    double between = ceil(log2(engine->comm.nodes));
    double round;
    Engine node = engine_narrow(engine);
    Status status = calibrate_all(&node, protocols, diag, costs);
    engine->stuck = node.stuck;
    if (!node.stuck)
        engine_close(&node);
    TRY(status);
    TRY(calibrate(engine, diag, &costs->node.message, &round));
    costs->node.window =
        greater((round * rounds - costs->window * (rounds - between)) / between, costs->window);
    return STATUS_OK;
}

Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
{
    const Comm *comm = &engine->comm;
    Costs known = *costs;
    if (comm->size < 2)
        return FAIL_INPUT(diag, "--calibrate needs two processes or more; raise --np");
    if (comm->scattered)
        return FAIL_INPUT(diag, "--calibrate needs as many processes on each node as on the first, "
                                "and numbered node by node; leave out the launcher, or tell it so");
    if (comm->nodes > 1 && comm->cores > 1)
        return calibrate_nodes(engine, protocols, diag, costs);
    TRY(calibrate_all(engine, protocols, diag, costs));
    if (comm->nodes < 2)
        return STATUS_OK;
    costs->node.message = costs->message;
    costs->node.window = costs->window;
    if (costs->node.cores < 2)
        return STATUS_OK;
    costs->message = known.message;
    costs->window = known.window;
    diag_warn(diag, "each node had one process, so the costs within a node are not measured; "
                    "give a node two or more");
    return STATUS_OK;
}
