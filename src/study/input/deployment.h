/* The deployment of a study: a scenario, on the processors that the user asked for. */
#ifndef STUDY_INPUT_DEPLOYMENT_H
#define STUDY_INPUT_DEPLOYMENT_H

#include "predict/predict.h"
#include "simulators/export.h"
#include "simulators/simulator.h"
#include "study/input/graph.h"
#include "timing/yawns.h"
#include "trace/recording.h"

/* The costs that the user left at their defaults. For an event, a trace's own then stand. */
typedef struct {
    bool event, message, window, state, rollback, node_message, node_window;
} Assumed;

typedef struct {
    uint32_t processors; /* 0 if not given */
    uint32_t nodes;      /* likewise; their cores are among the costs */
    double memory;       /* bytes on each node; 0 for no limit */
    double runs;         /* independent replications; 0 if not given */
    Setting partition;   /* a name or a file */
    Setting save;        /* where to write the mapping */
    ExportFormat save_format;
    const char *table; /* the LP table's name, for messages */
    Costs costs;
    Assumed assumed;
    const Simulator *simulator; /* whose rules and usual costs apply; or NULL */
} MapSpec;

typedef struct {
    InputSpec input;
    MapSpec map;
} DeploymentSpec;

typedef struct {
    Scenario scenario;
    const Steady *steady;       /* if loading or partitioning had to solve for it; else NULL */
    const Recording *recording; /* if the scenario is a trace's, which then rates its partitions */
} Deployment;

/* The one that the user named, or else the recording's; NULL for none. `recording` may be NULL. */
const Simulator *deployment_simulator(const MapSpec *spec, const Recording *recording);

/* The user's costs. For those that they did not give: the recording's, or else the simulator's. */
Costs deployment_costs(const MapSpec *spec, const Recording *recording, const Protocol *protocol);

/* Which of the measured costs a protocol pays. NULL stands for YAWNS, here and above. */
Between deployment_between(const Protocol *protocol);

/* The same for a scenario, whose profile may have the cost of an event. */
Costs deployment_scenario_costs(const MapSpec *spec, const Scenario *scenario,
                                const Recording *recording);

/* Fails if the nodes have fewer cores. */
Status deployment_check_room(const MapSpec *spec, uint32_t processors, Diag *diag);

/* Adds to a recording what its replays at those costs need. */
Status deployment_prepare_replays(Pool *pool, const MapSpec *spec, Recording *recording);

Status deployment_load(Pool *pool, const DeploymentSpec *spec, Diag *diag, Deployment *deployment);

/* Maps a scenario at hand. */
Status deployment_map(Pool *pool, const MapSpec *spec, Diag *diag, Deployment *deployment);

/* The mapping in the partition file `name`, which is part of `setting`. */
Status deployment_read_partition(Scenario *scenario, const Setting *setting, const char *name,
                                 Diag *diag, Mapping *mapping);

/* Predicts, with what the deployment knows already. */
Status deployment_predict(Pool *pool, const Deployment *deployment, const PredictSpec *spec,
                          Diag *diag, Prediction *prediction);

#endif
