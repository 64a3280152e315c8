/* The events that a simulation executed: reading them, and writing them as CSV. */
#ifndef TRACE_TRACE_H
#define TRACE_TRACE_H

#include "base/names.h"
#include "base/output.h"
#include "base/table.h"

typedef struct {
    double sent, time;
    uint32_t source; /* NONE for an event that was there at the start */
    uint32_t target;
} TraceEvent;

typedef struct {
    Names names;
    TraceEvent *event; /* by time, then target, then send time */
    size_t count;
    const char *reading;     /* the format, in words */
    double stated_lookahead; /* by a trace of ours; else 0 */
    double rounding;         /* the relative error of a time */
    const char *first_zero;  /* the place of the first event to reach another LP in no time */
} Trace;

typedef struct {
    const char *columns; /* of a CSV file, or NULL */
    Dialect dialect;
} TraceSpec;

/* Reads the files of one run, in any of the formats in docs/traces.md. */
Status trace_read(Pool *pool, const char *const *paths, size_t count, const TraceSpec *spec,
                  Diag *diag, Trace *trace);

/* True if the event comes less than `lookahead` after its cause, by more than rounding. */
static inline bool trace_is_short(const Trace *trace, const TraceEvent *event, double lookahead)
{
    return event->source != NONE && event->time * (1 + trace->rounding) < event->sent + lookahead;
}

void trace_write_header(Output *output, double lookahead);

/* Sorts the events by their send times first. */
Status trace_write_events(Output *output, const Names *names, TraceEvent *events, size_t count);

#endif
