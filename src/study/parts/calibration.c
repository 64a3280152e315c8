/* Calling the calibrations that the chosen protocols need. */
#include "study/parts/calibration.h"

#include "base/number.h"
#include "base/sort.h"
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

static Status calibrate_once(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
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
    return STATUS_OK;
}

#define AT(member) offsetof(Costs, member)

const CalibratedCost calibrated_costs[CALIBRATED_COSTS + 1] = {
    {"message_cost", AT(message)},
    {"window_cost", AT(window)},
    {"null_cost", AT(null)},
    {"remote_null_cost", AT(remote_null)},
    {"visit_cost", AT(visit)},
    {"poll_cost", AT(poll)},
    {"thread_window_cost", AT(thread_window)},
    {"take_cost", AT(take)},
    {"handover_cost", AT(handover)},
    {"state_cost", AT(state)},
    {"queue_cost", AT(queue)},
    {"rollback_cost", AT(rollback)},
    {"gvt_cost", AT(gvt)},
    {"node_message_cost", AT(node.message)},
    {"node_window_cost", AT(node.window)},
    {0}};

static double *member_at(Costs *costs, size_t offset)
{
    return (double *)(void *)((char *)costs + offset);
}

/* A machine's speed drifts, so all is measured in turns. */
Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs,
                       double spread[CALIBRATED_COSTS])
{
    enum { TURNS = 3 };
    Costs turn[TURNS];
    for (int i = 0; i < TURNS; i++) {
        turn[i] = *costs;
        TRY(calibrate_once(engine, protocols, diag, &turn[i]));
    }
    for (const CalibratedCost *cost = calibrated_costs; cost->key; cost++, spread++) {
        double value[TURNS];
        double *known = member_at(costs, cost->offset);
        bool measured = false;
        for (int i = 0; i < TURNS; i++) {
            value[i] = *member_at(&turn[i], cost->offset);
            measured = measured || (!isnan(value[i]) && value[i] != *known);
        }
        *spread = NAN;
        if (!measured)
            continue;
        sort_reals(value, TURNS);
        *known = value[TURNS / 2];
        *spread = (value[TURNS - 1] - value[0]) / 2;
    }
    if (engine->comm.nodes > 1 && engine->comm.cores < 2 && costs->node.cores > 1)
        diag_warn(diag, "each node had one process, so the costs within a node are not measured; "
                        "give a node two or more");
    return STATUS_OK;
}
