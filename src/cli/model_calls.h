/* The commands that run the user's model. */
#ifndef CLI_MODEL_CALLS_H
#define CLI_MODEL_CALLS_H

#include "cli/calls.h"

Call call_record;

#endif
