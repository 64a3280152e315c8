/* Writing a trace as CSV that trace_read reads back. */
#ifndef TRACE_WRITE_H
#define TRACE_WRITE_H

#include "io/output.h"
#include "trace/events.h"

/* `lookahead` is that of every link, or 0 if they have delays of their own. */
void trace_write_header(Output *output, double lookahead, TimeUnit unit);

/* Sorts the events by their send times first. */
Status trace_write_events(Output *output, const Names *names, TraceEvent *events, size_t count);

#endif
