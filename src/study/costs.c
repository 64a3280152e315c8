/* Calling the calibrations that the chosen protocols need. */
#include "study/costs.h"

#include "sim/calibrate.h"

Status costs_calibrate(Engine *engine, const Protocols *protocols, Diag *diag, Costs *costs)
{
    (void)protocols;
    if (engine->comm.size < 2)
        return FAIL_INPUT(diag, "--calibrate needs two processes or more; raise --np");
    return calibrate(engine, diag, &costs->message, &costs->window);
}
