/* The batch command, whose cases each have options of their own. */
#ifndef CLI_BATCH_CALL_H
#define CLI_BATCH_CALL_H

#include "cli/calls.h"

Call call_batch;

#endif
