/* ndnSIM's annotated topologies. */
#ifndef FORMATS_SIMULATORS_NDNSIM_H
#define FORMATS_SIMULATORS_NDNSIM_H

#include "formats/builder/builder.h"

bool ndnsim_detect(const Text *text);

Status ndnsim_read(Builder *builder);

#endif
