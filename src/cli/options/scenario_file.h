/* A scenario file: a JSON object whose keys are the long option names. */
#ifndef CLI_OPTIONS_SCENARIO_FILE_H
#define CLI_OPTIONS_SCENARIO_FILE_H

#include "cli/options/options.h"
#include "io/text.h"

/* Applies the keys, except those that the command line has set. Keys that do not suit a command
 * are simply not used. */
Status scenario_file_apply(Pool *pool, Text *text, Options *options);

#endif
