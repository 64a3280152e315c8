/* The subject of a study: a scenario, on the processors that the user asked for. */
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
} SubjectSpec;

typedef struct {
    Scenario scenario;
    const Steady *steady;       /* if partitioning had to solve for it; else NULL */
    const Recording *recording; /* if the scenario is a trace's, which then rates its partitions */
} Subject;

/* The user's costs, with the mean of a recording's own for an event unless they gave that. */
Costs subject_costs(const MapSpec *spec, const Recording *recording);

Status subject_load(Pool *pool, const SubjectSpec *spec, Diag *diag, Subject *subject);

/* Maps a scenario at hand. */
Status subject_map(Pool *pool, const MapSpec *spec, Diag *diag, Subject *subject);

/* The mapping in the partition file `name`, which is part of `setting`. */
Status subject_read_partition(Scenario *scenario, const Setting *setting, const char *name,
                              Diag *diag, Mapping *mapping);

/* Predicts, with what the subject knows already. */
Status subject_predict(Pool *pool, const Subject *subject, const PredictSpec *spec, Diag *diag,
                       Prediction *prediction);

#endif
