/* The lvt command: the profile of local virtual times on a graph. */
#ifndef STUDY_LVT_H
#define STUDY_LVT_H

#include "predict/lvt/lvt.h"
#include "study/input/graph.h"

typedef struct {
    InputSpec input;
    LvtSpec lvt;
} ProfileSpec;

typedef struct {
    Scenario scenario;
    LvtSpec lvt;
    Profile profile;
} ProfileStudy;

Status profile_study(Pool *pool, const ProfileSpec *spec, Diag *diag, ProfileStudy *result);

#endif
