/* A second sweep, which asks what a recording would give with some fault taken out. */
#ifndef STUDY_SCALE_AGAIN_H
#define STUDY_SCALE_AGAIN_H

#include "study/scale.h"

/* After scale_study. Without its obstacles, into result->mended; and without one event that
 * dominates its work, which gets a warning. Each only where it applies. */
Status scale_again(Pool *pool, const ScaleSpec *spec, Diag *diag, ScaleResult *result);

#endif
