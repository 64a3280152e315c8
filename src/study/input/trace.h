/* From the trace files that the user names, and perhaps a topology, to a recording. */
#ifndef STUDY_INPUT_TRACE_H
#define STUDY_INPUT_TRACE_H

#include "trace/read/read.h"
#include "trace/recording.h"

typedef struct {
    const char *const *paths;
    size_t path_count;
    TraceSpec read;
    Setting topology, lp_table;
    /* How to read the topology; the grains and the seed; and the lookahead, or 0 to find it. */
    ScenarioSpec scenario;
    double warmup; /* NAN for about a tenth */
} TraceInputSpec;

Status trace_input_load(Pool *pool, const TraceInputSpec *spec, Diag *diag, Recording *recording);

/* Names the event, if there is one. `without` is a sentence on the figure without it. */
void trace_input_warn_dominant(const Recording *recording, Dominant dominant, const char *without,
                               Diag *diag);

#endif
