/* The trace command: a trace read, replayed, and compared with the scenario fitted to it. */
#ifndef STUDY_ANALYSIS_H
#define STUDY_ANALYSIS_H

#include "study/subject.h"
#include "trace/fit.h"
#include "trace/replay.h"

typedef struct {
    const char *const *paths;
    size_t path_count;
    TraceSpec read;
    ScenarioSpec scenario; /* gives the grains and the seed */
    double lookahead;      /* 0 to find it */
    MapSpec map;
    double warmup; /* NAN for about a tenth */
    double tolerance;
    const char *scenario_directory; /* where to save the fitted scenario, or NULL */
} AnalysisSpec;

typedef struct {
    Trace trace;
    double warmup;
    Fit fit;
    Scenario scenario; /* the fitted one, mapped, but with the real grains */
    Crossings between_processors;
    Replay replay;
    CriticalPath path;
    Figures predicted; /* for the fitted scenario, with its folded events counted again */
    bool converged, agrees;
    bool bursty, fans_out; /* two ways in which events are plainly not EPHOLD's */
} Analysis;

Status analysis_study(Pool *pool, const AnalysisSpec *spec, Diag *diag, Analysis *analysis);

#endif
