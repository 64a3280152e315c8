/* The one guard for every output of every command. */
#ifndef CLI_GUARD_H
#define CLI_GUARD_H

#include "cli/request.h"

/* Refuses an output that two options name, that is an input, or that cannot be written. It leaves
 * the outputs in diag->outputs, which then guard against the files that inputs name in turn. */
Status guard_outputs(Pool *pool, const Request *request, Diag *diag);

/* Holds the files that the request names, but does not write, against diag->outputs. */
Status guard_inputs(const Request *request, Diag *diag);

#endif
