/* The options that are virtual times, in one unit. */
#ifndef CLI_OPTIONS_TIMES_H
#define CLI_OPTIONS_TIMES_H

#include "cli/options/option.h"

/* Starts the scenario's timebase, and converts the times that `command` uses. Since they come
 * before any file's, no file can change their unit. */
Status option_times_settle(Pool *pool, CommandBit command, Diag *diag, Options *options);

#endif
