/* The lvt command: the profile of local virtual times on a graph. */
#ifndef STUDY_LVT_H
#define STUDY_LVT_H

#include "predict/lvt/lvt.h"
#include "study/input/graph.h"

typedef struct {
    InputSpec input;
    LvtSpec lvt;
} LvtStudySpec;

typedef struct {
    Scenario scenario;
    LvtSpec lvt;
    Profile profile;
} LvtResult;

Status lvt_study(Pool *pool, const LvtStudySpec *spec, Diag *diag, LvtResult *result);

#endif
