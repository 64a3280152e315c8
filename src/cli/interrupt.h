/* Ending cleanly on SIGINT, SIGTERM and their like. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include "base/status.h"

typedef struct {
    const char *message; /* or NULL */
    Interrupts interrupts;
} Watcher;

/* From now on such a signal prints the message and ends the process, unless it is deferred. Call it
 * before any thread starts. */
void interrupt_watch(Watcher *watcher);

/* For the child of a fork, where nothing watches. */
void interrupt_release(void);

#endif
