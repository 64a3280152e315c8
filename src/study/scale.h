/* The scale command: speed-up by lookahead, processor count and partition. */
#ifndef STUDY_SCALE_H
#define STUDY_SCALE_H

#include "base/number.h"
#include "plan/phase_losses.h"
#include "predict/finite/finite.h"
#include "sim/engine.h"
#include "study/input/deployment.h"
#include "study/input/trace.h"
#include "study/parts/calibration.h"
#include "study/parts/capacity.h"
#include "study/parts/views.h"

typedef struct {
    DeploymentSpec
        deployment;       /* its partition may be a list, and its processor count is not used */
    TraceInputSpec trace; /* in place of the deployment's input, if it has paths */
    PredictSpec predict;
    Numbers lookaheads, processors; /* either may be empty */
    Stretch stretch;     /* of a graph's run, if its end is above 0; a warm-up of NAN is a tenth */
    Protocols protocols; /* none for YAWNS */
    Numbers optimism;    /* may be empty, or hold OPTIMISM_ADAPTIVE */
    double rebalance;    /* a period, REBALANCE_AUTO, or 0 for none */
    bool calibrate, illustrate;
    const Recording *recording; /* in place of `trace`, if scale_load_recording has read it */
    const Mapping *given;       /* one more candidate, or NULL */
    bool only_given;
    const Protocol
        *advises; /* if not NULL: the advice is `given` under it, or with none to stay sequential */
    bool keeps_mappings; /* each row gets its mapping, and nothing follows from the advice */
    uint32_t machine; /* its cores, if no nodes are named; 0 for the most that a row is offered */
} ScaleSpec;

typedef struct {
    Scenario scenario;          /* not mapped, and with the first lookahead */
    const Recording *recording; /* NULL for a graph */
    Costs costs, thread_costs;  /* the second if that protocol was swept */
    Assumed assumed;
    double spread[CALIBRATED_COSTS]; /* under --calibrate */
    Capacity capacity;
    const Simulator *simulator; /* or NULL */
    Views views;                /* if asked to illustrate */
    Protocols protocols;
    bool calibrated, converged;
    bool partitions_chosen;  /* by the user */
    bool measured;           /* the costs are those of a trial in the simulator itself */
    bool nodes_calibrated;   /* the engine ran on several, and measured the costs between them */
    ScaleSummary *summaries; /* by lookahead; their rows are adjacent */
    ScaleSummary *run_summaries; /* the same for `stretch`, or NULL */
    const ScaleSummary *tamed;   /* without one event that dominates the work; or NULL */
    const ScaleSummary *mended;  /* of a recording with obstacles, as if it had none; or NULL */
    Stretch stretch;
    double rebalance; /* as in the spec */
    size_t count;
    PhaseLosses phases; /* of a trace, under the recommended row */
    Plan longer; /* the next longer cut than the recommended one, or {0}; its mapping is not kept */
} ScaleResult;

/* Whether it is of a recorded model that places its own LPs, and so runs only in blocks. */
static inline bool scale_is_placed(const ScaleResult *result)
{
    return result->recording && result->recording->manifest && result->simulator &&
           result->simulator->find_layout;
}

Status scale_load_recording(Pool *pool, const ScaleSpec *spec, Diag *diag, Recording **recording);

/* The engine is used only to calibrate. */
Status scale_study(Pool *pool, const ScaleSpec *spec, Engine *engine, Diag *diag,
                   ScaleResult *result);

#endif
