/* ndnSIM's annotated topologies. */
#ifndef FORMATS_NDNSIM_H
#define FORMATS_NDNSIM_H

#include "formats/builder.h"

bool ndnsim_detect(const Text *text);

Status ndnsim_read(Builder *builder);

#endif
