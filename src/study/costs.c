/* Calling the calibrations that the chosen protocols need. */
#include "study/costs.h"

#include "sim/calibrate.h"
#include "sim/calibrate_timewarp.h"

static Status calibrate_optimistic(Engine *engine, Diag *diag, Costs *costs)
{
    WarpCosts found;
    TRY(calibrate_timewarp(engine, costs->message, diag, &found));
    costs->state = found.state;
    costs->rollback = found.rollback;
    costs->gvt = found.gvt;
    return STATUS_OK;
}

Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
{
    if (engine->comm.size < 2)
        return FAIL_INPUT(diag, "--calibrate needs two processes or more; raise --np");
    TRY(calibrate(engine, diag, &costs->message, &costs->window));
    for (size_t i = 0; i < protocols->count; i++)
        if (protocols->item[i]->optimistic)
            TRY(calibrate_optimistic(engine, diag, costs));
    return STATUS_OK;
}
