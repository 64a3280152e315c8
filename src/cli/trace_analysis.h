/* A trace, read, fitted, replayed and predicted. */
#ifndef CLI_TRACE_ANALYSIS_H
#define CLI_TRACE_ANALYSIS_H

#include "cli/job.h"
#include "trace/fit.h"
#include "trace/replay.h"

typedef struct {
    Job *job;
    Trace trace;
    double warmup;
    Fit fit;
    Crossings between_processors;
    Replay replay;
    CriticalPath path;
    Prediction prediction;
} Analysis;

/* Set `job` first. Its scenario becomes the fitted one, which is saved if the options ask. */
Status trace_analyse(Analysis *analysis);

#endif
