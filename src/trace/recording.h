/* A trace that is ready to be replayed under any partition. */
#ifndef TRACE_RECORDING_H
#define TRACE_RECORDING_H

#include "scenario/scenario.h"
#include "trace/recorded/measured.h"
#include "trace/recorded/sampling.h"
#include "trace/topology.h"

typedef struct {
    uint32_t source, target;
} Route;

/* A send between two LPs, by its place among the events. */
typedef struct {
    uint32_t before; /* the first event that is later than it */
    Route route;
} Message;

typedef struct {
    Trace trace;
    /* Its LPs and links. The weights count events, the grains include each LP's mean cost, and
     * there are no PDFs to speak of. */
    Scenario scenario;
    double *grain;         /* by LP, as the user gave it */
    size_t warm;           /* the first event after the warm-up that it was opened with */
    double *events, *work; /* by LP, from that event on */
    double mean_cost;      /* seconds; 0 if the trace has no costs */
    double warmup;         /* windows that start sooner are not measured */
    uint32_t *sending;     /* the events that have a source, by send time */
    size_t sends;
    Route *route; /* by send; NULL until recording_list_routes */
    Message
        *message; /* in order, up to one that is before NONE; NULL until recording_list_messages */
    size_t messages;
    const char *topology; /* its name, or NULL */
    size_t unstated;      /* pairs of LPs whose delay is only their least increment */
    LinkCount unknown;    /* links that are tied for want of a delay */
    /* Of a directory that `record` wrote; else both are NULL. */
    const Manifest *manifest;
    const Sampling *sampling;
    const char *directory; /* NULL for files that were named one by one */
    MeasuredCosts measured;
} Recording;

static inline bool recording_is_thinned(const Recording *recording)
{
    return recording->sampling && recording->sampling->thinned;
}

/* The seconds of a mean event in a run that is not recorded. */
static inline double recording_event_cost(const Recording *recording)
{
    double share = recording->measured.plain_share;
    return recording->mean_cost * (share > 0 ? share : 1);
}

/* A time of the trace as the user knows it. */
static inline double recording_run_time(const Recording *recording, double time)
{
    return sampling_run_time(recording->sampling, &recording->trace, time) +
           recording->trace.origin;
}

/* In units of grain: an event of the mean cost is its LP's grain. */
static inline double recording_work(const Recording *recording, size_t event)
{
    const Trace *trace = &recording->trace;
    double grain = recording->grain[trace->event[event].target];
    return trace->cost ? grain * trace->cost[event] / recording->mean_cost : grain;
}

static inline Route recording_route(const Recording *recording, size_t send)
{
    if (recording->route)
        return recording->route[send];
    const TraceEvent *event = &recording->trace.event[recording->sending[send]];
    return (Route){event->source, event->target};
}

/* A window that starts at `start` holds the events before this. One that is a lookahead later but
 * for rounding belongs to the next. */
static inline double recording_window_end(double start, double lookahead)
{
    return start + lookahead - lesser(1e-15 * (start + lookahead), 1e-6 * lookahead);
}

/* The events and the work of each LP, from event `first` on. O(LPs + its distance from `warm`). */
Status recording_loads(Pool *pool, const Recording *recording, size_t first, double **events,
                       double **work);

/* Completes a recording whose trace is read, and has adopted the topology. A spec->lookahead of 0
 * leaves it to the links, unless the trace states one. A `warmup` of NAN is about a tenth. */
Status recording_open(Pool *pool, Topology *topology, const ScenarioSpec *spec, double warmup,
                      Diag *diag, Recording *recording);

/* One event that is a large part of all the work, as when the process stalled in it. */
typedef struct {
    size_t event;
    double share; /* 0 if there is none */
} Dominant;

/* A thinned recording has none, since its work is the load profile's. O(events). */
Dominant recording_find_dominant(const Recording *recording);

/* A copy in which that event costs the mean of the others. It shares the rest with the original. */
Status recording_tame(Pool *pool, const Recording *recording, size_t event, Recording *tamed);

/* Spends eight bytes an event, to make many replays quicker. */
Status recording_list_routes(Pool *pool, Recording *recording);

Status recording_list_messages(Pool *pool, Recording *recording);

#endif
