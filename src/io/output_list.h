/* The files that a command is going to write. Every file that it reads is held against them, so
 * one that only another input names is as safe as one on the command line. */
#ifndef IO_OUTPUT_LIST_H
#define IO_OUTPUT_LIST_H

#include "base/pool.h"

#include <stdatomic.h>

typedef struct {
    const char *path;
    const char *origin; /* the option that names it */
    const char *place;  /* the path's canonical form */
    bool implied;       /* the command line does not name it, so a file that it replaces is kept */
    atomic_bool read;   /* it turned out to be an input */
} OutputEntry;

/* Starts as {0}. Once it is filled, threads may share it. */
typedef struct OutputList {
    OutputEntry *item;
    size_t count, capacity;
} OutputList;

/* Fails if another entry names the same file. "-" is standard output. */
Status output_list_add(Pool *pool, OutputList *outputs, const char *path, const char *origin,
                       bool implied, Diag *diag);

/* Fails if `path`, by any name or link, is among diag->outputs. "-" is standard input. */
Status output_list_check_input(const char *path, Diag *diag);

/* Fails if output_list_check_input ever has, under any Diag. */
Status output_list_check_unread(Diag *diag);

/* True if `path` has an implied entry. `outputs` may be NULL. */
bool output_list_implies(const OutputList *outputs, const char *path);

#endif
