/* Standard error: messages, warnings and progress. Under our own launcher they travel to it as
 * marked lines, so that it can tell them from mpirun's. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "base/status.h"

#define CONSOLE_RELAY_VARIABLE "EPHOLD_PREDICT_RELAY"

typedef struct {
    bool relayed, terminal;
    bool showing; /* a line of progress */
    double next;  /* when to show one */
} Console;

Console console_open(void);

/* A Diag's progress callback. */
void console_progress(void *console, const char *task, double fraction);
void console_clear(Console *console);
void console_note(Console *console, const char *note);
void console_warn(Console *console, const char *warning);

/* The job's last word. `message` is NULL unless it failed. */
void console_finish(Console *console, int exit_status, const char *message);

/* Waits, for up to a second, until mpirun has read what was said. MPICH's drops the rest when the
 * job is aborted. */
void console_drain(void);

/* For the launcher: shows a relayed line. False if the line is not ours. After the first last
 * word, which sets *exit_status from -1, nothing more is shown. */
bool console_relay(Console *console, const char *line, int *exit_status);

#endif
