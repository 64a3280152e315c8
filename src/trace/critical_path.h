/* The longest chain of work in a trace, which no protocol can beat. */
#ifndef TRACE_CRITICAL_PATH_H
#define TRACE_CRITICAL_PATH_H

#include "trace/events.h"

typedef struct {
    double length, work;     /* in units of grain */
    double childless;        /* the share of the events up to `horizon` that schedule none */
    double late_parallelism; /* work over length, of the events from time `from` on */
} CriticalPath;

typedef struct {
    const double *grain;   /* by LP */
    const uint32_t *cause; /* from implied_causes_find */
    double from, horizon;
} PathSpec;

/* An event follows its cause and its LP's earlier events (Wilmarth 2005, section 10.1). If the
 * trace names no causes, the cause is the source's first event at the send time. An event weighs
 * its LP's grain, times its cost over the mean cost if the trace has costs. */
Status replay_critical_path(const Trace *trace, const PathSpec *spec, CriticalPath *path);

#endif
