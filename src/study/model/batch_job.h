/* A launch as a job for a batch system: what to ask for, and what to run. */
#ifndef STUDY_MODEL_BATCH_JOB_H
#define STUDY_MODEL_BATCH_JOB_H

#include "study/model/plans.h"

typedef struct {
    uint32_t nodes, tasks, threads; /* tasks on each node, and threads in each task */
    double bytes,
        seconds; /* limits: for each node, and for the job; NAN, with a warning, if unknown */
    const char *directory;
    WordList command;
} BatchJob;

/* The mapping is kept in the recording's directory, so that the job runs this very plan. */
Status batch_job_make(Pool *pool, const ModelSpec *spec, const Recording *recording,
                      const ModelPlan *plan, Diag *diag, BatchJob *job);

#endif
