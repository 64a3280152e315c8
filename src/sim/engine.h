/* The EPHOLD engine. Process 0 reads the input and gives orders; the others serve it. */
#ifndef SIM_ENGINE_H
#define SIM_ENGINE_H

#include "io/output.h"
#include "sim/run.h"
#include "sim/share.h"

/* It starts as {.comm = ...}. */
typedef struct {
    Comm comm;
    bool stuck; /* a failure left the others waiting, so only comm_abort can end the job */
    Pool pool;  /* of the loaded scenario */
    const Scenario *scenario;
    Placement placement;
    Share share;
    double channels; /* that CMB would need */
} Engine;

/* On every process but 0: follows orders until it is dismissed. */
Status engine_serve(Engine *engine, Diag *diag);

/* Deals a scenario out. It must outlive the runs, though its graph need not. */
Status engine_load(Engine *engine, const Scenario *scenario, Diag *diag);

/* A time by which the loaded scenario has handled about `budget` events and null messages, or else
 * the latest end that its lookahead allows. It may overspend to give YAWNS some long windows. */
double engine_end_for(const Engine *engine, Sync sync, double budget);

/* Runs the loaded scenario from its initial loads. The outputs may be NULL, and need YAWNS.
 * Rebalancing needs the graph, a processor for each LP, and a tally that is not by batch. */
Status engine_run(Pool *pool, Engine *engine, RunSpec spec, Output *log, Output *trace, Diag *diag,
                  Outcome *outcome);

/* An engine of the processes on the first node, while the others sleep. It must be closed before
 * this one is used again. The job must not be scattered. */
Engine engine_narrow(Engine *engine);

/* Dismisses the other processes, and frees what is loaded. */
void engine_close(Engine *engine);

#endif
