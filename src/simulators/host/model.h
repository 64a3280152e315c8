/* A process of the user's command, which has been stopped before its main. What is changed here is
 * what it becomes. */
#ifndef SIMULATORS_HOST_MODEL_H
#define SIMULATORS_HOST_MODEL_H

#include "base/word_list.h"

#include <sys/types.h>

typedef struct {
    Pool *pool;
    pid_t pid;
    const char *program;   /* an absolute path */
    const char *directory; /* its current one */
    WordList words, environment;
    WordList libraries;          /* the paths of those that it has loaded */
    const char *version;         /* of its simulator, once that is known */
    const char *sequential_only; /* why it cannot run in parallel, with the remedy; or NULL */
    bool threads_only;           /* its simulator has threads, and no MPI */
} ModelProcess;

/* A process that has gone has no words. */
Status model_read(Pool *pool, pid_t pid, ModelProcess *model);

/* The path of a library of it whose name matches a shell `pattern`, or NULL. */
const char *model_library(const ModelProcess *model, const char *pattern);

/* Whether its program, or a library that is not the system's, holds `text`. */
bool model_holds(const ModelProcess *model, const char *text);

/* Its program's name, without the directory. */
const char *model_name(const ModelProcess *model);

/* Sets a variable to a number that reads back exactly in any locale. */
Status model_set_number(Pool *pool, WordList *environment, const char *name, double number);

#endif
