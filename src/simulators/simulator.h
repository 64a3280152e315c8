/* The real simulators, and what each can do. All else about one is in its own folder. */
#ifndef SIMULATORS_SIMULATOR_H
#define SIMULATORS_SIMULATOR_H

#include "io/output.h"
#include "simulators/host/meters.h"
#include "simulators/host/session_state.h"
#include "timing/protocol.h"
#include "trace/recorded/measured.h"

/* It checks every name before it writes, since the output may be a pipe. */
typedef Status Exporter(const Scenario *scenario, const Mapping *mapping, Output *output);

struct Simulator {
    const char *name; /* as --simulator takes it, and run.json holds it */
    const char *title;
    Exporter *export;      /* or NULL */
    bool exports_every_lp; /* its file has no default for an LP that is not listed */
    bool overshoots;       /* a parallel run goes on to the end of its last window */
    bool blocks_by_number; /* its blocks are of the LPs' numbers, with those that a trace lacks */
    bool own_streams; /* each rank has its own random numbers, so a parallel run has other events */
    WindowRules rules;
    /* However small the model: what MPI adds to each rank, and the pools of events that each rank
     * or thread has for itself. */
    double rank_bytes, pool_bytes;
    bool (*detect)(const ModelProcess *process);
    /* Builds the adapter against the model's installation, and changes the process to use it. */
    Status (*prepare)(ModelProcess *model, const Task *task, Diag *diag);
    const char *protocols[4]; /* that it can run, up to a NULL */
    size_t usual_protocols;   /* how many of those a sweep compares unasked */
    MeasuredCosts costs; /* its usual ones, as verify measures them on one machine; {0} for ours */
    struct {
        WarpRules rules;
        double state, rollback, gvt; /* as in Costs */
    } warp;                          /* its Time Warp; {0} for ours */
    /* If its models place their own LPs: how to ask one, given a brief parallel run; the ways to
     * run it; and how to read a trial's totals. Otherwise NULL. */
    Status (*find_layout)(Pool *pool, SessionRunner *runner, const SessionSpec *brief, Diag *diag,
                          Layout *layout);
    const Tuning *tunings;
    Status (*read_meters)(const SessionSpec *run, bool *found, Meters *meters);
    /* If recording makes its events dearer: after one, the share of their cost that a plain run
     * has, or 0 if that cannot be told. Otherwise NULL. */
    Status (*time_plainly)(SessionRunner *runner, const SessionSpec *recorded, Diag *diag,
                           double *share);
};

/* In the order of --partition-format and --simulator. */
typedef enum {
    SIMULATOR_NS3,
    SIMULATOR_OMNETPP,
    SIMULATOR_SST,
    SIMULATOR_OWN,
    SIMULATOR_ROSS,
    SIMULATORS_KNOWN
} SimulatorKind;

#define SIMULATORS_IN_WORDS "ns-3, SST, OMNeT++, ROSS or a program that uses ephold_trace.h"

extern const Simulator simulator_table[SIMULATORS_KNOWN];

/* NULL if there is none, or if `name` is NULL. */
const Simulator *simulator_named(const char *name);

/* YAWNS, if `simulator` is NULL. */
Protocols simulator_usual_protocols(const Simulator *simulator);

bool simulator_runs(const Simulator *simulator, const Protocol *protocol);

#endif
