/* --sync and --optimism, which take one value for a run and a list for a sweep. */
#ifndef CLI_OPTIONS_SYNC_H
#define CLI_OPTIONS_SYNC_H

#include "cli/options/option.h"

/* Sets the run's protocol and bound, or the sweep's. The timebase must be settled so far. */
Status option_sync_settle(Pool *pool, CommandBit command, Diag *diag, Options *options);

#endif
