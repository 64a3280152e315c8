/* A partition as a C++ header for an ns-3 model. */
#ifndef SIMULATORS_NS3_EXPORT_H
#define SIMULATORS_NS3_EXPORT_H

#include "io/output.h"
#include "scenario/scenario.h"

/* The LPs must be named by node id, from 0 and without gaps, in any order. */
Status export_ns3(const Scenario *scenario, const Mapping *mapping, Output *output);

#endif
