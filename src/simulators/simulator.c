/* The table of simulators. */
#include "simulators/simulator.h"

#include "simulators/ns3/adapter.h"
#include "simulators/ns3/export.h"
#include "simulators/omnetpp/export.h"
#include "simulators/own/adapter.h"
#include "simulators/sst/export.h"

#include <string.h>

const Simulator simulator_table[SIMULATORS_KNOWN] = {
    [SIMULATOR_NS3] = {.name = "ns3",
                       .title = "ns-3",
                       .export = export_ns3,
                       .exports_every_lp = true,
                       .detect = ns3_detect,
                       .prepare = ns3_prepare,
                       .protocols = {"yawns", "cmb-rank"},
                       .rules = {.own_lookaheads = true, .second_gather = true},
                       .message = 1.2e-6,
                       .window = 3e-6},
    [SIMULATOR_OMNETPP] = {.name = "omnetpp",
                           .title = "OMNeT++",
                           .export = export_omnetpp,
                           .protocols = {"cmb-rank"}},
    [SIMULATOR_SST] = {.name = "sst",
                       .title = "SST",
                       .export = export_sst,
                       .exports_every_lp = true,
                       .protocols = {"yawns"}},
    [SIMULATOR_OWN] = {.name = "own",
                       .title = "your simulator",
                       .detect = own_detect,
                       .prepare = own_prepare,
                       .protocols = {"yawns"}},
};

const Simulator *simulator_named(const char *name)
{
    for (size_t i = 0; name && i < SIMULATORS_KNOWN; i++)
        if (strcmp(name, simulator_table[i].name) == 0)
            return &simulator_table[i];
    return NULL;
}

const Protocol *simulator_usual_protocol(const Simulator *simulator)
{
    return simulator ? protocol_named(simulator->protocols[0]) : protocol_table;
}

bool simulator_runs(const Simulator *simulator, const Protocol *protocol)
{
    for (const char *const *name = simulator->protocols; *name; name++)
        if (strcmp(*name, protocol->name) == 0)
            return true;
    return false;
}
