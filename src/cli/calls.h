/* Each command's three steps: make the spec, call the study, have the result described. */
#ifndef CLI_CALLS_H
#define CLI_CALLS_H

#include "cli/reply.h"
#include "sim/engine.h"

typedef Status Call(const Request *request, Engine *engine, Reply *reply);

Call call_predict, call_scale, call_trace, call_run, call_verify, call_compare, call_generate,
    call_hubleaf, call_lvt;

#endif
