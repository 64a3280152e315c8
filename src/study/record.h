/* The record command: one run of the user's model, kept in a directory. */
#ifndef STUDY_RECORD_H
#define STUDY_RECORD_H

#include "simulators/host/session.h"
#include "study/parts/trial_outputs.h"
#include "trace/recorded/manifest.h"

/* With so many events a recording takes 40 to 80 MB. */
enum { RECORD_USUAL_KEEP = 1000000 };

typedef struct {
    const char *const *command;
    const Simulator *simulator; /* NULL to find it */
    const char *directory;
    double wall; /* seconds of events after which to stop; 0 for no limit */
    Time end;    /* likewise, in virtual time */
    double keep;
    bool output_to_error;
    bool quiet; /* it is a trial, whose output is not shown */
} RecordSpec;

typedef struct {
    Manifest manifest;
    const Simulator *simulator;
    const char *sequential_only; /* why the model cannot run in parallel, or NULL */
    bool threads_only, kept_earlier, interrupted;
    TrialOutputs outputs;
} RecordResult;

/* A run that is to be stopped early is a trial, since its results would be cut short. */
Status record_study(Pool *pool, const RecordSpec *spec, Diag *diag, RecordResult *result);

/* Tells the adapter where to stop. */
Status record_set_end(Pool *pool, Time end, WordList *settings);

#endif
