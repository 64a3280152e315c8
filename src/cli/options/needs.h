/* The warning for an option that has no effect. */
#ifndef CLI_OPTIONS_NEEDS_H
#define CLI_OPTIONS_NEEDS_H

#include "cli/request.h"

/* The needs that a request leaves unmet. Of a batch, it must be one case's. */
unsigned needs_unmet(const Request *request);

/* Warns of each option, and each key of a scenario, that lacks what it needs. `unmet` holds the
 * needs that the result showed to be missing; for a batch, also those that all its cases leave
 * unmet. */
void needs_warn(const Request *request, unsigned unmet, Diag *diag);

/* Of the keys alone. One that another command would use gets no warning. */
void needs_warn_of_keys(const Request *request, Diag *diag);

#endif
