/* One run of the user's command: how it is to go, and how it went. */
#ifndef SIMULATORS_HOST_SESSION_STATE_H
#define SIMULATORS_HOST_SESSION_STATE_H

#include "simulators/host/task.h"

typedef struct Simulator Simulator;

typedef struct {
    const char *const *command; /* up to a NULL */
    const Simulator *simulator; /* NULL for any */
    Task task;
    /* A trial leaves earlier results alone: what it writes goes below this absolute path. Else
     * NULL.
     */
    const char *outputs;
    const char *log; /* takes what it prints; or NULL */
    bool output_to_error;
    bool only_finds;   /* the command is ended as soon as the model has been found and prepared */
    double time_limit; /* seconds from then; 0 for none */
    const char *doing; /* for the line of progress */
} SessionSpec;

typedef struct {
    const Simulator *simulator; /* NULL if the command ran no simulator */
    ModelProcess model;
    uint64_t digest; /* of its program */
    int exit_status; /* 128 + the signal, if one ended it */
    int signal;      /* that one, or 0 */
    int interrupt;   /* the signal that we were sent meanwhile, or 0 */
    bool timed_out;
    bool again;          /* it began another simulation, which was left alone */
    const char *unsaved; /* why the recording could not be written, or NULL */
    double seconds;      /* from the model's start */
} Session;

/* Runs the command, and fails unless a simulator ran and succeeded. Sessions go by the table of
 * simulators, so a simulator that needs runs of its own is handed this. */
typedef Status SessionRunner(Pool *pool, const SessionSpec *spec, Diag *diag, Session *session);

#endif
