/* Running the user's command, and taking over the model when it starts. */
#ifndef SIMULATORS_HOST_SESSION_H
#define SIMULATORS_HOST_SESSION_H

#include "simulators/simulator.h"

/* It fails if the command cannot start, or if the model cannot do the task. How the command ended
 * is the caller's to judge. */
Status session_run(Pool *pool, const SessionSpec *spec, Diag *diag, Session *session);

/* Fails, with the end of its log, unless the command ran a simulator and succeeded. */
Status session_check(const SessionSpec *spec, const Session *session, Diag *diag);

/* The two together. */
SessionRunner session_run_checked;

#endif
