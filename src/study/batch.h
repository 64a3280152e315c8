/* The batch command: many scenarios, each predicted and, where that is asked for, judged. */
#ifndef STUDY_BATCH_H
#define STUDY_BATCH_H

#include "study/compare.h"
#include "study/predict.h"
#include "study/verify.h"

/* With a log the scenario is compared; otherwise it is verified, or only predicted. */
typedef struct {
    VerifySpec verify;
    const char *log;
    bool runs;
} CaseSpec;

typedef struct {
    Pool pool;    /* holds the rest */
    Pool reading; /* for the spec's open text */
    Diag diag;
    const char *path;
    uint64_t top;  /* for its report; whoever specifies the case sets it */
    Status status; /* of its study; the rest is set only if that succeeded */
    Finding finding;
    PredictResult result;
    Check *check; /* NULL unless it was measured */
} Case;

typedef struct {
    Names paths;
    /* Makes the spec of a case from its path, with its pools and its diag. Threads share it. */
    Status (*specify)(const void *context, Case *item, CaseSpec *spec);
    const void *context;
} BatchSpec;

typedef struct {
    Case *cases;
    size_t count;
} Batch;

/* A case that fails does not stop the others. The cases' warnings are repeated in `diag`. */
Status batch_study(Pool *pool, const BatchSpec *spec, Engine *engine, Diag *diag, Batch *batch);

#endif
