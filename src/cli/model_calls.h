/* The commands that run the user's model. */
#ifndef CLI_MODEL_CALLS_H
#define CLI_MODEL_CALLS_H

#include "cli/calls.h"

Call call_record, call_tune, call_launch, call_verify_model;

#endif
