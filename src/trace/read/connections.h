/* The connections between the gates of modules, and the links that their paths make. */
#ifndef TRACE_READ_CONNECTIONS_H
#define TRACE_READ_CONNECTIONS_H

#include "trace/read/modules.h"

typedef struct {
    uint32_t module;
    uint32_t previous, next; /* along its path, or NONE */
    double delay;            /* to the next, in seconds; infinite until a message shows it */
} Gate;

/* It starts as {.modules = ...}, and lives in their pool. */
typedef struct {
    Modules *modules;
    Names ids;
    Gate *gate;
    size_t capacity;
} Connections;

/* Finds a gate by its module's id and its own, or adds it. */
Status connections_gate(Connections *connections, const char *module, const char *id,
                        uint32_t *gate);

/* It replaces any other connection out of `from` or into `to`. */
void connections_connect(Connections *connections, uint32_t from, uint32_t to);

/* Adds a link for each path to a trace that modules_name_lps has completed. Its ends become LPs
 * even if they hold other modules. O(gates x depth). */
Status connections_export(Connections *connections, Pool *pool, Trace *trace);

#endif
