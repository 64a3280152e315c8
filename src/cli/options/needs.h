/* The warning for an option that has no effect. */
#ifndef CLI_OPTIONS_NEEDS_H
#define CLI_OPTIONS_NEEDS_H

#include "cli/request.h"

/* Warns of each option on the command line that lacks what it needs. A scenario's keys serve every
 * command, so they get no warning. `unmet` holds the needs that the result showed to be missing. */
void needs_warn(const Request *request, unsigned unmet, Diag *diag);

#endif
