/* The other end of adapters/preload/intercept.c: what each process of a command is told. */
#ifndef SIMULATORS_HOST_TAKEOVER_H
#define SIMULATORS_HOST_TAKEOVER_H

#include "simulators/simulator.h"

/* Listens on a socket, and sets the variables by which the command's processes come to it. */
Status takeover_open(Pool *pool, const SessionSpec *spec, Diag *diag, WordList *environment,
                     int *listener);

/* Answers one process. The first that is a model becomes the session's. */
Status takeover_answer(Pool *pool, const SessionSpec *spec, int listener, Diag *diag,
                       Session *session);

#endif
