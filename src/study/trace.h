/* The trace command: a trace read, replayed, and compared with the scenario fitted to it. */
#ifndef STUDY_TRACE_H
#define STUDY_TRACE_H

#include "measure/verdict.h"
#include "plan/shortlist.h"
#include "study/input/deployment.h"
#include "study/input/trace.h"
#include "trace/fit.h"
#include "trace/replay.h"

typedef struct {
    TraceInputSpec input;
    MapSpec map;
    double tolerance;
    const char *scenario_directory; /* where to save the fitted scenario, or NULL */
} TraceStudySpec;

typedef struct {
    Recording recording;
    Scenario mapped; /* the recording's */
    Costs costs;
    Outlook outlook;
    bool partitioned; /* the user chose the processors */
    Plan longer;      /* the next longer cut, or {0}; its mapping is not kept */
    Fit fit;
    Scenario scenario; /* the fitted one, mapped, but with the real grains */
    Crossings between_processors;
    Replay replay;
    CriticalPath path; /* of the whole trace */
    Figures predicted; /* for the fitted scenario, with its folded events counted again */
    bool converged;
    Answer answer;
    double shortfall;      /* how many times as long a trace should decide what is undecided */
    bool bursty, fans_out; /* two ways in which events are plainly not EPHOLD's */
} TraceResult;

Status trace_study(Pool *pool, const TraceStudySpec *spec, Diag *diag, TraceResult *result);

#endif
