/* The table of simulators. */
#include "simulators/simulator.h"

#include "simulators/ns3/export.h"
#include "simulators/omnetpp/export.h"
#include "simulators/sst/export.h"

const Simulator simulator_table[SIMULATORS_KNOWN] = {
    [SIMULATOR_NS3] = {.title = "ns-3", .export = export_ns3, .exports_every_lp = true},
    [SIMULATOR_OMNETPP] = {.title = "OMNeT++", .export = export_omnetpp},
    [SIMULATOR_SST] = {.title = "SST", .export = export_sst, .exports_every_lp = true},
};
