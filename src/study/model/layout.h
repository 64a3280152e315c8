/* Asking a model that places its own LPs where it puts them. */
#ifndef STUDY_MODEL_LAYOUT_H
#define STUDY_MODEL_LAYOUT_H

#include "study/input/deployment.h"

/* The recording's simulator, if its models do so; else NULL. */
const Simulator *layout_simulator(const MapSpec *spec, const Recording *recording);

/* The protocol's tuning with those options, or for NULL its usual one. NULL if there is none. */
const Tuning *layout_tuning(const Simulator *simulator, const Protocol *protocol,
                            const char *options);

/* Starts the model a few times, in sessions like that parallel one, and fills in the processors of
 * the recording's LPs. It fails if the ranks would run another model. */
Status layout_find(Pool *pool, SessionSpec brief, const Recording *recording, Diag *diag,
                   Layout *layout, Mapping *mapping);

#endif
