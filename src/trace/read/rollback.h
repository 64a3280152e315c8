/* Noticing that an optimistic run has traced events that it went on to undo. */
#ifndef TRACE_READ_ROLLBACK_H
#define TRACE_READ_ROLLBACK_H

#include "trace/events.h"

/* Warns if it seems so. The events must still be in the order of their files. It looks at a fixed
 * number of them. */
Status rollback_warn(const Trace *trace, const char *place, Diag *diag);

#endif
