/* The table of simulators. */
#include "simulators/simulator.h"

#include "simulators/ns3/adapter.h"
#include "simulators/ns3/export.h"
#include "simulators/omnetpp/adapter.h"
#include "simulators/omnetpp/export.h"
#include "simulators/own/adapter.h"
#include "simulators/ross/adapter.h"
#include "simulators/ross/layout.h"
#include "simulators/ross/statistics.h"
#include "simulators/sst/adapter.h"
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
                       .rank_bytes = 8e6,
                       .costs.level[BETWEEN_RANKS] = {.message = 1.2e-6, .window = 3e-6}},
    [SIMULATOR_OMNETPP] = {.name = "omnetpp",
                           .title = "OMNeT++",
                           .export = export_omnetpp,
                           .detect = omnetpp_detect,
                           .prepare = omnetpp_prepare,
                           .protocols = {"cmb-rank"},
                           .rules.lazy_nulls = true,
                           .own_streams = true,
                           .rank_bytes = 9e6,
                           .costs.level[BETWEEN_RANKS] = {.message = 4e-6, .window = 0.8e-6}},
    [SIMULATOR_SST] = {.name = "sst",
                       .title = "SST",
                       .export = export_sst,
                       .exports_every_lp = true,
                       .detect = sst_detect,
                       .prepare = sst_prepare,
                       .protocols = {"yawns", "yawns-threads"},
                       .usual_protocols = 2,
                       .overshoots = true,
                       .pool_bytes = 18e6,
                       .costs.level = {[BETWEEN_RANKS] = {.message = 1.1e-6, .window = 2e-6},
                                       [BETWEEN_THREADS] = {.message = 0.9e-6, .window = 0.7e-6}}},
    [SIMULATOR_OWN] = {.name = "own",
                       .title = "your simulator",
                       .detect = own_detect,
                       .prepare = own_prepare,
                       .protocols = {"yawns"}},
    /* Its costs are those that bench/ross_costs.py measures. */
    [SIMULATOR_ROSS] = {.name = "ross",
                        .title = "ROSS",
                        .blocks_by_number = true,
                        .detect = ross_detect,
                        .prepare = ross_prepare,
                        .find_layout = ross_find_layout,
                        .tunings = ross_tunings,
                        .read_meters = ross_read_meters,
                        .time_plainly = ross_time_plainly,
                        .protocols = {"timewarp", "yawns"},
                        .costs.level[BETWEEN_RANKS] = {.message = 5.1e-6,
                                                       .window = 3.5e-6,
                                                       .inflation = 0.37},
                        .warp = {.rules = {.batch = 16, .batches = 16, .kps = 16},
                                 .state = 0,
                                 .rollback = 0.33e-6,
                                 .gvt = 1.1e-6}},
};

const Simulator *simulator_named(const char *name)
{
    for (size_t i = 0; name && i < SIMULATORS_KNOWN; i++)
        if (strcmp(name, simulator_table[i].name) == 0)
            return &simulator_table[i];
    return NULL;
}

Protocols simulator_usual_protocols(const Simulator *simulator)
{
    Protocols usual = {{simulator ? protocol_named(simulator->protocols[0]) : protocol_table}, 1};
    for (; simulator && usual.count < simulator->usual_protocols; usual.count++)
        usual.item[usual.count] = protocol_named(simulator->protocols[usual.count]);
    return usual;
}

bool simulator_runs(const Simulator *simulator, const Protocol *protocol)
{
    for (const char *const *name = simulator->protocols; *name; name++)
        if (strcmp(*name, protocol->name) == 0)
            return true;
    return false;
}
