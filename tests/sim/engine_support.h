/* What the engine's tests share. */
#ifndef TESTS_SIM_ENGINE_SUPPORT_H
#define TESTS_SIM_ENGINE_SUPPORT_H

#include "sim/engine.h"

/* An engine of one process, which lasts for the test. */
Engine *engine_alone(void);

Outcome outcome_of(const Scenario *scenario, RunSpec spec);

#endif
