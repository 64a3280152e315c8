/* Asking a ROSS model where it puts its LPs. */
#ifndef SIMULATORS_ROSS_LAYOUT_H
#define SIMULATORS_ROSS_LAYOUT_H

#include "simulators/host/session_state.h"

Status ross_find_layout(Pool *pool, SessionRunner *runner, const SessionSpec *brief, Diag *diag,
                        Layout *layout);

#endif
