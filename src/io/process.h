/* Starting other programs. No command goes through a shell. */
#ifndef IO_PROCESS_H
#define IO_PROCESS_H

#include "base/word_list.h"

#include <sys/types.h>

/* The file that a shell would run for `name`, or NULL. */
Status process_find(Pool *pool, const char *name, const char **program);

typedef struct {
    const char *program;
    const WordList *words;
    const WordList *environment; /* NULL for ours */
    /* If not NULL, it runs in a session of its own, and both its streams go to this file. Its input
     * is then empty, unless ours is a file, which it reads from the start. */
    const char *log;
    bool output_to_error;
} ProcessSpec;

/* The process gets SIGTERM if we die. */
Status process_start(const ProcessSpec *spec, Diag *diag, pid_t *child);

/* Runs a tool to its end. *output is all that it printed. */
Status process_run_tool(Pool *pool, const WordList *words, Diag *diag, bool *succeeded,
                        char **output);

/* Whether a file holds `text`. False if it cannot be read. */
bool process_file_holds(const char *path, const char *text);

/* True for an executable that no dynamic loader starts. */
bool process_is_static(const char *program);

#endif
