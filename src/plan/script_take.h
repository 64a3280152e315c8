/* A script taken from a trace. */
#ifndef PLAN_SCRIPT_TAKE_H
#define PLAN_SCRIPT_TAKE_H

#include "plan/script.h"
#include "trace/recording.h"

/* The events from the warm-up on; of a long trace, a million from the middle. */
Status script_take(Pool *pool, const Recording *recording, Script *script);

#endif
