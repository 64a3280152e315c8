/* ns-3's DES Metrics writes an event when it is scheduled, so some of its records never ran. */
#ifndef TRACE_READ_STOP_H
#define TRACE_READ_STOP_H

#include "trace/events.h"

/* Finds Simulator::Stop among the events from `first` on, which are in the order of their file.
 * Those that were due after it lose their targets, with a warning. */
void stop_apply(Trace *trace, size_t first, const char *place, Diag *diag);

#endif
