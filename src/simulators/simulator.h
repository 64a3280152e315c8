/* The real simulators, and what each can do. All else about one is in its own folder. */
#ifndef SIMULATORS_SIMULATOR_H
#define SIMULATORS_SIMULATOR_H

#include "io/output.h"
#include "scenario/scenario.h"

/* It checks every name before it writes, since the output may be a pipe. */
typedef Status Exporter(const Scenario *scenario, const Mapping *mapping, Output *output);

typedef struct {
    const char *title;
    Exporter *export;
    bool exports_every_lp; /* its file has no default for an LP that is not listed */
} Simulator;

/* In the order of --partition-format. */
typedef enum { SIMULATOR_NS3, SIMULATOR_OMNETPP, SIMULATOR_SST, SIMULATORS_KNOWN } SimulatorKind;

extern const Simulator simulator_table[SIMULATORS_KNOWN];

#endif
