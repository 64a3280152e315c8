/* A partition as lines of omnetpp.ini. */
#ifndef SIMULATORS_OMNETPP_EXPORT_H
#define SIMULATORS_OMNETPP_EXPORT_H

#include "io/output.h"
#include "scenario/scenario.h"

/* The LPs must be named by their full module paths, in one network. O(LPs log LPs) a level. */
Status export_omnetpp(const Scenario *scenario, const Mapping *mapping, Output *output);

#endif
