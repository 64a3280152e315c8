/* The deployment of a study: a scenario, on the processors that the user asked for. */
#ifndef STUDY_INPUT_DEPLOYMENT_H
#define STUDY_INPUT_DEPLOYMENT_H

#include "predict/predict.h"
#include "simulators/export.h"
#include "study/input/graph.h"
#include "timing/yawns.h"
#include "trace/recording.h"

/* The costs that the user left at their defaults. For an event, a trace's own then stand. */
typedef struct {
    bool event, message, window;
} Assumed;

typedef struct {
    uint32_t processors; /* 0 if not given */
    Setting partition;   /* a name or a file */
    Setting save;        /* where to write the mapping */
    ExportFormat save_format;
    const char *table; /* the LP table's name, for messages */
    Costs costs;
    Assumed assumed;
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

/* The user's costs, with the mean of a recording's own for an event unless they gave that. */
Costs deployment_costs(const MapSpec *spec, const Recording *recording);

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
