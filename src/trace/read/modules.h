/* A hierarchy of modules, and which of them must stay on one processor. */
#ifndef TRACE_READ_MODULES_H
#define TRACE_READ_MODULES_H

#include "trace/events.h"

typedef struct {
    const char *path;
    uint32_t parent; /* NONE for the network */
    uint32_t type;   /* among `types`, or NONE */
    bool compound;
    bool has_submodules;
    bool active;      /* it or a module in it has events */
    bool tied_inside; /* it is the smallest around two modules that are tied */
    bool whole;       /* all that it holds stays together */
} Module;

/* It starts as {.pool = ...}. */
typedef struct {
    Pool *pool;
    Names ids, types;
    Module *item;
    size_t capacity;
    Links joined; /* between modules that have one parent */
} Modules;

/* Finds a module by its id, or adds one that is named after it. */
Status modules_intern(Modules *modules, const char *id, uint32_t *module);

/* Names a module, and puts it into `parent`, which may be NONE. The caller locates the message. */
Status modules_place(Modules *modules, uint32_t module, uint32_t parent, const char *name,
                     Diag *diag);

/* True if `inner` is `outer`, or lies in it. */
bool modules_holds(const Modules *modules, uint32_t outer, uint32_t inner);

/* The module directly in the network that holds this one. */
uint32_t modules_top(const Modules *modules, uint32_t module);

/* Keeps the outermost modules that hold only one of the two whole and together. */
Status modules_join(Modules *modules, uint32_t a, uint32_t b);

/* Keeps the smallest compound module around the two whole. If that is the network, it keeps their
 * two top-level modules whole and together. */
Status modules_tie(Modules *modules, uint32_t a, uint32_t b);

/* Finds the module's LP, or adds an idle one. What the module holds stays with it. */
Status modules_make_lp(Modules *modules, uint32_t module, Pool *pool, Trace *trace, uint32_t *lp);

/* The trace's LPs are named by their paths. Adds the idle modules that hold no others. */
Status modules_name_lps(Modules *modules, Pool *pool, Trace *trace);

/* Then adds the paths and the ties. A compound module stays whole too if it holds simple ones alone
 * or has no events, unless it is the network, or if one of its type is tied inside. */
Status modules_export(Modules *modules, Pool *pool, Trace *trace);

#endif
