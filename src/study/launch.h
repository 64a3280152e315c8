/* The launch command: the user's model, for real, under a plan. */
#ifndef STUDY_LAUNCH_H
#define STUDY_LAUNCH_H

#include "simulators/host/rank_files.h"
#include "study/model/plans.h"

typedef struct {
    const Recording *recording;
    ModelPlan plan;
    NodeSpan span;
    WordList command; /* that runs it without us, if that was asked for */
    int exit_status;
    RankFiles files;
} LaunchResult;

Status launch_plan(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result);

/* After launch_plan. The user's command is started, and ended when its model is about to. */
Status launch_find_command(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result);

/* After launch_plan, for a parallel one. */
Status launch_run(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result);

#endif
