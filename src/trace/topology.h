/* The links of a traced model: those that its topology states, and those that its events show. */
#ifndef TRACE_TOPOLOGY_H
#define TRACE_TOPOLOGY_H

#include "graph/graph.h"
#include "trace/pairs.h"

typedef struct {
    Network network;
    const char *name;  /* NULL if there is none */
    const char *trace; /* the name of the trace, for messages */
    Sought too_quick;  /* the event that a failure speaks of, for the caller to locate; or {0} */
} Topology;

/* Numbers the trace's LPs as the topology does, idle ones included. */
Status topology_adopt(Pool *pool, Topology *topology, Diag *diag, Trace *trace);

/* Timed links, in which a pair that has no stated delay gets its least increment, or is tied if the
 * trace lists its connections. It fails if an event is quicker than its link. *unstated counts the
 * pairs that have none and are not tied. */
Status topology_links(Pool *pool, Topology *topology, const Trace *trace, const Pairs *pairs,
                      Diag *diag, Links *links, size_t *unstated);

/* Those of such links that hold LPs together only because their delay is unknown. */
Status topology_count_unknown(Pool *pool, const Topology *topology, const Trace *trace,
                              const Links *links, LinkCount *unknown);

/* Only the ties of the topology and of the trace's format. */
Status topology_ties(Pool *pool, const Topology *topology, const Trace *trace, Links *links);

#endif
