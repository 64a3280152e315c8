/* A partition as a C++ header for an ns-3 model. */
#ifndef SCENARIO_EXPORT_NS3_H
#define SCENARIO_EXPORT_NS3_H

#include "io/output.h"
#include "scenario/scenario.h"

/* The LPs must be named by node id, from 0 and without gaps, in any order. */
Status export_ns3(const Scenario *scenario, const Mapping *mapping, Output *output);

#endif
