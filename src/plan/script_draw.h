/* A script drawn from a scenario's steady state. */
#ifndef PLAN_SCRIPT_DRAW_H
#define PLAN_SCRIPT_DRAW_H

#include "plan/script.h"
#include "predict/steady.h"

/* It follows the scenario's seed, and no mapping changes it. */
Status script_draw(Pool *pool, const Scenario *scenario, const Steady *steady, Diag *diag,
                   Script *script);

#endif
