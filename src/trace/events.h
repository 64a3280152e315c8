/* The events that a simulation executed, in memory. */
#ifndef TRACE_EVENTS_H
#define TRACE_EVENTS_H

#include "base/names.h"
#include "base/times.h"
#include "graph/links.h"

#include <float.h>

/* Fewer events are not worth waking other threads for. */
enum { THREADED_EVENTS = 1 << 17 };

typedef struct {
    double sent, time;
    uint32_t source; /* NONE for an event that was there at the start */
    uint32_t target;
} TraceEvent;

/* Some connections of one kind, for a report. */
typedef struct {
    size_t count;
    const char *example; /* "a to b" */
} LinkCount;

typedef struct {
    Names names;
    TraceEvent *event; /* by time, then target, then send time */
    size_t count;
    float *cost;       /* by event: its wall time in seconds; NULL if the trace has none */
    uint32_t *cause;   /* by event: the one that sent it, or NONE; NULL if the trace names none */
    Timebase timebase; /* of the times */
    double origin;     /* what was subtracted from times too large to be exact; as a rule 0 */
    Names modules;     /* of a hierarchy, with or without events; a partition may name them */
    Links ties;        /* LPs that the format says must stay together; not timed, and tidy */
    Names idle;        /* LPs that the format lists, and that have no events */
    /* Timed if the format lists the connections, and tidy. One of unknown delay is tied. */
    Links links;
    LinkCount undelayed;     /* those between top-level modules that have no delay */
    const char *reading;     /* the format, in words */
    const char *simulator;   /* that alone writes this format, as --simulator names it; or NULL */
    double stated_lookahead; /* by a trace of ours; else 0 */
    double rounding;         /* the relative error of a time */
    bool single;             /* the times were stored in 32 bits */
    bool zeros_rounded;      /* and that explains each zero increment between two LPs */
} Trace;

/* The first event at or after `time` in a sorted trace, or else the count. */
static inline size_t trace_find_event(const Trace *trace, double time)
{
    size_t low = 0;
    for (size_t high = trace->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (trace->event[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* An event that a message speaks of: the first between two LPs with at most this increment. */
typedef struct {
    const char *source, *target;
    double increment;
    const char *place; /* its file and line, once a reading has found it */
} Sought;

/* The event's increment. Where 32-bit times may have changed it by over 1%, it is the longest that
 * rounding allows. So the least of many is close to the true one, and a true zero stays zero. */
static inline double trace_increment(const Trace *trace, const TraceEvent *event)
{
    double increment = event->time - event->sent;
    if (!trace->single || (increment == 0 && !trace->zeros_rounded))
        return increment;
    double slack = (event->time + event->sent) * (FLT_EPSILON / 2);
    return 100 * slack > increment ? increment + slack : increment;
}

/* True if the event comes less than `lookahead` after its cause, by more than rounding. */
static inline bool trace_is_short(const Trace *trace, const TraceEvent *event, double lookahead)
{
    return event->source != NONE && event->time * (1 + trace->rounding) < event->sent + lookahead;
}

#endif
