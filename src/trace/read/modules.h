/* A hierarchy of modules, and which of them must stay on one processor. */
#ifndef TRACE_READ_MODULES_H
#define TRACE_READ_MODULES_H

#include "trace/events.h"

typedef struct {
    const char *path;
    uint32_t parent; /* NONE for the network */
    uint32_t type;   /* among `types`, or NONE */
    bool compound;
    bool tied_inside; /* it is the smallest around two modules that are tied */
    bool whole;       /* all that it holds stays together */
} Module;

/* It starts as {.pool = ...}. */
typedef struct {
    Pool *pool;
    Names ids, types;
    Module *item;
    size_t capacity;
    Links joined; /* between top-level modules */
} Modules;

/* Finds a module by its id, or adds one that is named after it. */
Status modules_intern(Modules *modules, const char *id, uint32_t *module);

/* Names a module, and puts it into `parent`, which may be NONE. The caller locates the message. */
Status modules_place(Modules *modules, uint32_t module, uint32_t parent, const char *name,
                     Diag *diag);

/* Keeps the smallest compound module around the two whole. If that is the network, it keeps their
 * two top-level modules whole and together. */
Status modules_tie(Modules *modules, uint32_t a, uint32_t b);

/* Adds the paths and the ties to a trace whose LPs are named by their paths. A compound module of
 * simple ones alone stays whole too, unless it is the network, and so does one of the same type as
 * one that is tied inside. */
Status modules_export(Modules *modules, Pool *pool, Trace *trace);

#endif
