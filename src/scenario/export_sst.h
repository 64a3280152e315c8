/* A partition as Python for the end of an SST configuration. */
#ifndef SCENARIO_EXPORT_SST_H
#define SCENARIO_EXPORT_SST_H

#include "io/output.h"
#include "scenario/scenario.h"

/* The LPs must be named as the components are. */
Status export_sst(const Scenario *scenario, const Mapping *mapping, Output *output);

#endif
