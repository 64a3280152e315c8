/* A partition as Python for the end of an SST configuration. */
#ifndef SIMULATORS_SST_EXPORT_H
#define SIMULATORS_SST_EXPORT_H

#include "io/output.h"
#include "scenario/scenario.h"

/* The LPs must be named as the components are. */
Status export_sst(const Scenario *scenario, const Mapping *mapping, Output *output);

#endif
